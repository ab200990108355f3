const MARKER = 'source-map-tauri-ignore';
const COMMENT_OPENER = /(?:\/\/|\/\*+|<!--|#|--)$/;
const BEFORE_OWN_LINE_COMMENT = /^\s*(?:\{\s*)?(?:\/+|<!)?$/;
const RULE_LIST = /^[ \t:]+(\w+(?:[ \t,]+\w+)*)/;

/** Comments and Rust attributes may stand between a comment and the line that it is meant for. */
const PREAMBLE = /^\s*(?:\/\/|#\[)/;
const LONGEST_PREAMBLE = 20;

/** A `source-map-tauri-ignore <rule>` comment. It silences its rules from its own line to `lastLine`. */
export interface IgnoreComment {
  line: number;
  lastLine: number;
  rules: string[];
}

/** The rules that a line's comment names, and whether the comment has the line to itself. */
function commentOn(line: string): { rules: string[]; alone: boolean } | undefined {
  const at = line.indexOf(MARKER);
  if (at < 0) return undefined;
  const before = line.slice(0, at).trimEnd();
  const opener = COMMENT_OPENER.exec(before.slice(-8));
  const list = RULE_LIST.exec(line.slice(at + MARKER.length))?.[1];
  if (!opener) return undefined;
  return {
    rules: list?.split(/[ \t,]+/) ?? [],
    alone: BEFORE_OWN_LINE_COMMENT.test(before.slice(0, -opener[0].length)),
  };
}

/** A comment at the end of a line is for that line. One on a line of its own is for the code below it. */
export function ignoreCommentsIn(text: string): IgnoreComment[] {
  if (!text.includes(MARKER)) return [];
  const lines = text.split('\n');
  const comments = lines.map(commentOn);
  const isPreamble = (index: number): boolean => comments[index]?.alone || PREAMBLE.test(lines[index] ?? '');
  return comments.flatMap((comment, index) => {
    if (!comment) return [];
    let last = comment.alone ? index + 1 : index;
    while (comment.alone && last <= index + LONGEST_PREAMBLE && isPreamble(last)) last++;
    return { line: index + 1, lastLine: last + 1, rules: comment.rules };
  });
}

export function isIgnored(comments: readonly IgnoreComment[], line: number, rule: string): boolean {
  return comments.some(
    (comment) => comment.line <= line && line <= comment.lastLine && comment.rules.includes(rule),
  );
}
