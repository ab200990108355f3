import { type IgnoreComment, isIgnored } from '../../support/ignore-comments.js';
import { nearest } from '../../support/nearest.js';
import type { Report, Rule, RuleContext } from '../rule.js';

/** A page that explains the comment shows it without meaning it. */
const PROSE = /\.(?:mdx?|markdown|rst|adoc|txt)$/i;

type Words = Pick<Report, 'message' | 'remedy' | 'identity'>;

function mayBeNeeded(context: RuleContext, path: string, comment: IgnoreComment, rule: string): boolean {
  const { settings, sensitive, suppressions } = context;
  if (suppressions.hasSilenced(comment, rule) || settings.rules[rule] === 'off') return true;
  if (rule === 'phi_literal' && !settings.scan.detectPhi) return true;
  if (rule === 'secret_literal' && !settings.scan.redactSecrets) return true;
  // A private value is allowed as it is found, before any rule runs.
  return sensitive.some(
    (value) =>
      value.path === path && rule === `${value.category}_literal` && isIgnored([comment], value.line, rule),
  );
}

function faultsOf(context: RuleContext, path: string, comment: IgnoreComment): Words[] {
  const { ruleNames } = context.suppressions;
  // Words after the rules' names give the reason.
  const named = comment.rules.filter((word) => word.includes('_'));
  const known = named.filter((word) => ruleNames.includes(word));
  const misspelt = named.filter((word) => !known.includes(word) && nearest(word, ruleNames));
  if (known.length + misspelt.length === 0) {
    const remedy = 'Write the name of a rule after it, or remove it. "source-map-tauri rules" lists them.';
    return [
      { message: 'The ignore comment names no known rule, so it silences nothing.', remedy, identity: [] },
    ];
  }
  return [
    ...misspelt.map((word) => ({
      message: `The ignore comment names "${word}", which is not a rule.`,
      remedy: `Did you mean "${nearest(word, ruleNames)}"?`,
      identity: [word],
    })),
    ...known
      .filter((rule) => rule !== unusedSuppression.name && !mayBeNeeded(context, path, comment, rule))
      .map((rule) => ({
        message: `The ignore comment silences no finding of ${rule}.`,
        remedy: `Remove ${known.length > 1 ? `${rule} from it` : 'it'}, or move it to the line of the finding or the line above.`,
        identity: [rule],
      })),
  ];
}

export const unusedSuppression: Rule = {
  name: 'unused_suppression',
  severity: 'warning',
  summary: 'An ignore comment names no rule or an unknown one, or silences nothing.',
  manual: `A comment that is left behind hides the next real fault on its line.
One for a rule that the config turns off is not reported, nor one in Markdown or plain text.`,
  // The line may hold the value that the comment was meant to allow.
  hidesSource: true,
  runsLast: true,
  *check(context) {
    for (const [path, comments] of context.suppressions.comments.byPath) {
      for (const comment of PROSE.test(path) ? [] : comments)
        for (const words of faultsOf(context, path, comment))
          yield { at: { path, line: comment.line }, ...words };
    }
  },
};
