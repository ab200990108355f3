// Writes docs/rules.md from the rule files: npm run docs:rules
import { rmSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { buildSync } from 'esbuild';

const INTRODUCTION = `<!-- Generated from src/rules by \`npm run docs:rules\`. Edit the rule files, not this page. -->

# Rules

\`source-map-tauri check\` reports these rules, and a scan writes the same findings to \`warnings.ndjson\`.
[Checking in CI](ci.md) says how to turn a rule off, silence one line or keep a baseline.

- **error**: it fails at build or run time, or it is a leaked value.
- **warning**: probably a bug, or a real risk.
- **info**: worth knowing.

What the scan cannot see is never an error. Neither is a call that rests on a guess, or one in a library's code that the app does not use.
Calls that run only outside Tauri, and code that belongs to no Tauri app, are not checked.
The table shows each rule's highest severity. An example shows only the lines and keys that matter.`;

function section({ name, summary, manual, example, prevents = [], cwe }, exampleMarkdown) {
  return [
    `## ${name}`,
    summary,
    manual,
    example && exampleMarkdown(example),
    prevents.length > 0 && `Left in, it shows as:\n\n\`\`\`text\n${prevents.join('\n')}\n\`\`\``,
    cwe && `See [CWE-${cwe}](https://cwe.mitre.org/data/definitions/${cwe}.html).`,
  ].filter(Boolean);
}

export function rulesManual({ RULES: rules, exampleMarkdown }) {
  const rows = rules.map(
    ({ name, severity, summary }) => `| [${name}](#${name}) | ${severity} | ${summary} |`,
  );
  const table = ['| Rule | Severity | Meaning |', '| --- | --- | --- |', ...rows].join('\n');
  const sections = rules.flatMap((rule) => section(rule, exampleMarkdown));
  return `${[INTRODUCTION, table, ...sections].join('\n\n')}\n`;
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const inProject = (path) => new URL(`../${path}`, import.meta.url);
  const bundled = inProject('dist/rules-registry.js');
  buildSync({
    stdin: {
      contents: "export * from './registry.js'; export * from './example.js';",
      resolveDir: fileURLToPath(inProject('src/rules')),
    },
    outfile: fileURLToPath(bundled),
    bundle: true,
    packages: 'external',
    platform: 'node',
    format: 'esm',
  });
  const source = await import(bundled);
  rmSync(bundled);
  writeFileSync(inProject('docs/rules.md'), rulesManual(source));
}
