import colors from 'picocolors';
import { isOfficialCommand } from '../../acl/catalogue/data.js';
import { Redactor } from '../../privacy/redact.js';
import { chooseTarget } from '../../explain/choose.js';
import { explain } from '../../explain/explain.js';
import { redactExplanation } from '../../explain/redact.js';
import { DIAGRAM_BOXES, diagramOf } from '../../explain/tree.js';
import type { Explanation } from '../../explain/types.js';
import { uncalledCommand } from '../../explain/uncalled.js';
import { toJson } from '../../explain/formats/json.js';
import { toMarkdown } from '../../explain/formats/markdown.js';
import { toMermaid } from '../../explain/formats/mermaid.js';
import { toText } from '../../explain/formats/text.js';
import { buildMap } from '../../map/build.js';
import { Graph } from '../../map/graph.js';
import { listTargets } from '../../map/targets.js';
import { type InputFlags, openBundle } from '../opening.js';
import type { ExitCode } from '../options.js';
import { print, printJson } from '../output.js';

function show(explanation: Explanation, { format = 'text', verbose: full = false }: InputFlags): void {
  if (format === 'json') return printJson(toJson(explanation));
  if (format === 'text') {
    const color = colors.isColorSupported && (process.stdout.isTTY || Boolean(process.env.FORCE_COLOR));
    return print(toText(explanation, { color, full }));
  }
  const trees = diagramOf(explanation, full ? Infinity : DIAGRAM_BOXES);
  print(format === 'mermaid' ? toMermaid(trees) : toMarkdown(explanation, trees, full));
}

export async function run(options: InputFlags, words: string[]): Promise<ExitCode> {
  const { bundle, settings } = await openBundle(options);
  const graph = new Graph(buildMap(bundle));
  const redactor = new Redactor([], settings);
  const text = words.join(' ');
  const key = text.replace(/^command:/, '');
  const uncalled = uncalledCommand(graph, key, isOfficialCommand(key));
  const target = chooseTarget(listTargets(graph), text, settings.root, redactor, uncalled);
  show(redactExplanation(explain(graph, target), redactor), options);
  return 0;
}
