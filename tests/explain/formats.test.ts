import purify from 'dompurify';
import fc from 'fast-check';
import mermaid from 'mermaid';
import { expect, test } from 'vitest';
import { DIAGRAM_BOXES, diagramOf } from '../../src/explain/tree.js';
import type { Explanation } from '../../src/explain/types.js';
import { toJson } from '../../src/explain/formats/json.js';
import { toMarkdown } from '../../src/explain/formats/markdown.js';
import { toMermaid } from '../../src/explain/formats/mermaid.js';
import { selectorsOf } from '../../src/map/targets.js';
import { callingEach, explainApp, explainFixture, HOSTILE_NAMES, manyCallers } from './support.js';

// Mermaid's parser needs no DOM, but the sanitizer that it calls does.
Object.assign(purify, { addHook: () => {}, sanitize: (text: string) => text });

const diagram = (explanation: Explanation) => toMermaid(diagramOf(explanation, DIAGRAM_BOXES));
const markdown = (explanation: Explanation) =>
  toMarkdown(explanation, diagramOf(explanation, DIAGRAM_BOXES), false);

/** What Mermaid's own parser makes of a diagram. */
async function parse(text: string) {
  await mermaid.parse(text);
  const db: any = (await mermaid.mermaidAPI.getDiagramFromText(text)).db;
  const groups: string[] = db.getSubGraphs().map(({ title }: any) => title);
  return { groups, boxes: [...db.getVertices().values()] as any[], arrows: db.getEdges() as any[] };
}

test('a diagram groups its steps by layer and marks the entry', async () => {
  const { groups, boxes, arrows } = await parse(diagram((await explainFixture('clinic')).of('call_next')));
  expect(groups).toEqual(['UI', 'IPC', 'Rust', 'Permissions']);
  expect(boxes.filter(({ classes }) => classes.includes('entry')).map(({ text }) => text)).toEqual([
    'command call_next<br/>src-tauri/src/queue.rs:17',
  ]);
  expect([boxes.length, arrows.length]).toEqual([9, 8]);
});

test('Mermaid accepts the diagram of every target of the demo', async () => {
  const { targets, of } = await explainFixture('clinic');
  for (const selector of selectorsOf(targets).values())
    expect((await parse(diagram(of(selector)))).boxes).not.toEqual([]);
});

test('a guess is dashed, and is listed as an unknown', async () => {
  const app = await explainApp({
    'src/App.tsx': `import { emit, listen } from '@tauri-apps/api/event';
      export default function App() { emit(\`job-\${location.hash}\`); listen('job-done', () => {}); return <p />; }`,
  });
  const { arrows } = await parse(diagram(app.of('job-done')));
  expect(arrows.filter(({ stroke }) => stroke === 'dotted')).toHaveLength(1);
  expect(markdown(app.of('job-done'))).toMatch(/\| guess \|[^]*### Unknowns\n\n- .* is a guess/);
});

test('a large diagram is folded, and its folds count what is left out', async () => {
  const { boxes } = await parse(diagram((await explainApp(manyCallers(30))).of('greet')));
  const folded = boxes.flatMap(({ text }) => /^(\d+) more$/.exec(text)?.[1] ?? []).map(Number);
  expect(boxes.length).toBeLessThanOrEqual(DIAGRAM_BOXES);
  expect(boxes.length - folded.length + folded.reduce((sum, count) => sum + count)).toBe(94);
  expect(boxes.some(({ text }) => text.startsWith('window main'))).toBe(true);
});

test('no name or path changes the shape of a diagram', async () => {
  const explanation = (await explainApp({})).of('greet');
  const pieces = fc.oneof(
    fc.constantFrom(...HOSTILE_NAMES),
    fc.string({ unit: 'binary', maxLength: 8 }),
    fc.string(),
  );
  const property = fc.asyncProperty(pieces, pieces, async (name, path) => {
    Object.assign(explanation.target, { name, path });
    const { boxes, arrows } = await parse(diagram(explanation));
    expect([boxes.length, arrows.length]).toEqual([4, 3]);
    expect(boxes.filter(({ link, text }) => link || /[<>`$]/.test(text.replace('<br/>', '')))).toEqual([]);
  });
  await fc.assert(property, {
    seed: 9,
    numRuns: 40,
    examples: HOSTILE_NAMES.map((name): [string, string] => [name, name]),
  });
});

test('Markdown has the evidence of each step', async () => {
  const text = markdown((await explainFixture('clinic')).of('upload_patient_file'));
  expect(text.slice(text.indexOf('### Evidence'))).toMatchInlineSnapshot(`
    "### Evidence

    | Step | Place | Test | Confidence |
    | --- | --- | --- | --- |
    | component \`PatientUpload\` | \`src/components/PatientUpload.tsx:5\` |  | resolved |
    | function \`usePatientUpload.upload\` | \`src/hooks/usePatientUpload.ts:6\` | \`src/hooks/usePatientUpload.test.ts\` | resolved |
    | function \`uploadPatientFile\` | \`plugins/records/guest-js/index.ts:4\` |  | resolved |
    | invoke \`plugin:records\\|upload_patient_file\` | \`plugins/records/guest-js/index.ts:7\` |  | resolved |
    | **command \`plugin:records\\|upload_patient_file\`** | \`plugins/records/src/commands.rs:8\` | \`plugins/records/src/commands.rs\` | resolved |
    | permission \`records:allow-patient-upload\` | \`plugins/records/permissions/patient-upload.toml:2\` |  | resolved |
    | capability \`front-desk\` | \`src-tauri/capabilities/front-desk.json:2\` |  | resolved |
    | window \`main\` | \`src-tauri/tauri.conf.json:8\` |  | resolved |

    ### Access

    | Command | Windows | Verdict | Why |
    | --- | --- | --- | --- |
    | \`plugin:records\\|upload_patient_file\` | \`main\` | allowed | \`records:allow-patient-upload\` in \`front-desk\` |
    | \`plugin:records\\|upload_patient_file\` | \`board\` | not granted | no capability of the window lists records:allow-patient-upload or records:allow-upload-patient-file |

    ### Tests

    - \`plugins/records/src/commands.rs\` runs \`plugin:records|upload_patient_file\`
    - \`src/hooks/usePatientUpload.test.ts\` mocks \`plugin:records|upload_patient_file\`

    ### Unknowns

    None."
  `);
});

test('no name breaks out of its place in Markdown', async () => {
  const text = markdown((await explainApp(callingEach(HOSTILE_NAMES))).of('App'));
  const [, , body = ''] = text.split(/^```.*$/m);
  for (const row of body.split('\n').filter((line) => line.startsWith('|')))
    expect(row.match(/(?<!\\)\|/g)).toHaveLength(5);
  const outsideCode = body.replace(/(?<!\\)(`+).*?(?<!`)\1(?!`)/g, '');
  expect(outsideCode).toContain('\\<img');
  expect(outsideCode).not.toMatch(/(?<!\\)[<[$]/);
});

test('JSON refers to steps by their place in the list', async () => {
  const json: any = toJson((await explainFixture('clinic')).of('call_next'));
  const name = (step: number) => `${json.steps[step].kind} ${json.steps[step].name}`;
  expect(json.target).toMatchObject({
    kind: 'command',
    name: 'call_next',
    path: 'src-tauri/src/queue.rs',
    line: 17,
  });
  expect(json.upstream.map(({ from, relation, to }: any) => `${name(from)} ${relation} ${name(to)}`)).toEqual(
    [
      'invoke call_next invokes command call_next',
      'function callNext contains invoke call_next',
      'component FrontDesk calls function callNext',
    ],
  );
  expect(json.access.map(({ verdict, windows }: any) => [verdict, ...windows.map(name)])).toEqual([
    ['allowed', 'window main'],
    ['not_granted', 'window board'],
  ]);
});
