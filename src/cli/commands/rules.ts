import { exampleMarkdown } from '../../rules/example.js';
import { RULES } from '../../rules/registry.js';
import type { Rule } from '../../rules/rule.js';
import { UserError } from '../../support/errors.js';
import { nearest } from '../../support/nearest.js';
import type { ExitCode, GlobalOptions } from '../options.js';
import { print, printJson } from '../output.js';

function ruleNamed(given: string): Rule {
  const name = given.toLowerCase().replaceAll('-', '_');
  const rule = RULES.find((known) => known.name === name);
  if (rule) return rule;
  const meant = nearest(
    name,
    RULES.map((known) => known.name),
  );
  throw new UserError(
    `No rule is named "${given}".`,
    meant ? `Did you mean "${meant}"?` : 'Run "source-map-tauri rules" to list them.',
  );
}

function list(): string {
  const lines = RULES.flatMap(({ name, severity, summary }) => [`${name} (${severity})`, `  ${summary}`]);
  return [...lines, '', 'Each has a page: source-map-tauri rules <name>'].join('\n');
}

function page({ name, severity, summary, manual, example, prevents = [], cwe }: Rule): string {
  return [
    `${name} (${severity})`,
    summary,
    manual,
    ...(example ? [exampleMarkdown(example)] : []),
    ...(prevents.length > 0 ? [['Left in, it shows as:', ...prevents].join('\n  ')] : []),
    ...(cwe ? [`See https://cwe.mitre.org/data/definitions/${cwe}.html`] : []),
  ].join('\n\n');
}

function toJson({ name, severity, summary, manual, example, prevents = [], cwe }: Rule): object {
  return { name, severity, summary, manual, example, prevents, cwe };
}

export function run({ format }: GlobalOptions, [name]: string[]): ExitCode {
  const rule = name === undefined ? undefined : ruleNamed(name);
  if (format === 'json') printJson({ rules: (rule ? [rule] : RULES).map(toJson) });
  else print(rule ? page(rule) : list());
  return 0;
}
