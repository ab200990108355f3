import type { Bundle } from '../../src/model/documents.js';
import { explain } from '../../src/explain/explain.js';
import { toText } from '../../src/explain/formats/text.js';
import { buildMap } from '../../src/map/build.js';
import { Graph } from '../../src/map/graph.js';
import { findTargets } from '../../src/map/lookup.js';
import { listTargets } from '../../src/map/targets.js';
import { APP } from '../support/app.js';
import { fixturePath, scanFiles, scanFolder } from '../support/scan.js';
import type { Files } from '../support/tree.js';

export const INVOKE = "import { invoke } from '@tauri-apps/api/core';\n";

/** Names that mean something to HTML, Markdown, Mermaid or a terminal. */
export const HOSTILE_NAMES = [
  '</script><img src=x onerror="document.title=1">',
  '"]; click n0 "x"; n9["',
  '`a` **b** [c](d) $$e$$ | f &amp; #35;',
  '%%{init: {"theme": "dark"}}%%',
  'style a:#b; direction TB',
  'end\nsubgraph\u001b[2J\u202e',
  'fa:fa-bomb _a_ \\',
  '__proto__',
];

export function explainer(bundle: Bundle) {
  const graph = new Graph(buildMap(bundle));
  const targets = listTargets(graph);
  const of = (name: string) => {
    const found = findTargets(targets, name);
    if (found.length !== 1) throw new Error(`${name} names ${found.length} targets`);
    return explain(graph, found[0]!);
  };
  const text = (name: string, full = false) => toText(of(name), { color: false, full });
  /** The lines under one heading of the text. */
  const section = (name: string, heading: string) =>
    text(name)
      .split('\n\n')
      .find((part) => part.startsWith(`${heading}\n`))
      ?.split('\n')
      .slice(1);
  return { graph, targets, of, text, section };
}

export async function explainApp(files: Files) {
  return explainer(await scanFiles({ ...APP, ...files }));
}

export async function explainFixture(name: string) {
  return explainer(await scanFolder(fixturePath(name)));
}

export function capability(identifier: string, fields: object): Files {
  return { [`src-tauri/capabilities/${identifier}.json`]: JSON.stringify({ identifier, ...fields }) };
}

/** `App` calls a command of each name. */
export function callingEach(names: string[]): Files {
  const calls = names.map((name) => `invoke(${JSON.stringify(name)});`).join('\n');
  return { 'src/App.tsx': `${INVOKE}export default function App() {\n${calls}\nreturn <p />; }` };
}

/** Many components, each of which calls `greet` through a function of its own. */
export function manyCallers(count: number): Files {
  const callers = Array.from(
    { length: count },
    (_, at) => `function ask${at}() { invoke('greet', { name: 'a' }); }
export function View${at}() { return <a onClick={ask${at}} />; }`,
  );
  return { 'src/views.tsx': INVOKE + callers.join('\n') };
}
