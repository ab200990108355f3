const MARKER = 'source-map-tauri-ignore';
const COMMENT_OPENER = /(?:\/\/|\/\*+|<!--|#|--)$/;
const BEFORE_OWN_LINE_COMMENT = /^\s*(?:\{\s*)?(?:\/+|<!)?$/;
const RULE_LIST = /^[ \t:]+(\w+(?:[ \t,]+\w+)*)/;

/** The rules that a line's comment names, and whether the comment has the line to itself. */
function commentOn(line: string): { rules: string[]; alone: boolean } | undefined {
  const at = line.indexOf(MARKER);
  if (at < 0) return undefined;
  const before = line.slice(0, at).trimEnd();
  const opener = COMMENT_OPENER.exec(before.slice(-8));
  const list = RULE_LIST.exec(line.slice(at + MARKER.length))?.[1];
  if (!opener || !list) return undefined;
  return {
    rules: list.split(/[ \t,]+/),
    alone: BEFORE_OWN_LINE_COMMENT.test(before.slice(0, -opener[0].length)),
  };
}

/** Comments and Rust attributes may stand between a comment and the line that it is meant for. */
const PREAMBLE = /^\s*(?:\/\/|#\[)/;
const LONGEST_PREAMBLE = 20;

/** Whether a `source-map-tauri-ignore <rule>` comment stands at the end of a line (from 1) or above it. */
export function isIgnored(lines: readonly string[], line: number, rule: string): boolean {
  if (commentOn(lines[line - 1] ?? '')?.rules.includes(rule)) return true;
  for (let above = line - 2; above >= Math.max(0, line - 2 - LONGEST_PREAMBLE); above--) {
    const text = lines[above] ?? '';
    const comment = commentOn(text);
    if (comment?.alone && comment.rules.includes(rule)) return true;
    if (!comment?.alone && !PREAMBLE.test(text)) break;
  }
  return false;
}
