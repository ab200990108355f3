import colors from 'picocolors';
import { Explainer } from '../../explain/explainer.js';
import { DIAGRAM_BOXES, diagramOf } from '../../explain/tree.js';
import type { Explanation } from '../../explain/types.js';
import { toJson } from '../../explain/formats/json.js';
import { toMarkdown } from '../../explain/formats/markdown.js';
import { toMermaid } from '../../explain/formats/mermaid.js';
import { toText } from '../../explain/formats/text.js';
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
  show(new Explainer(bundle, settings).explain(words.join(' ')), options);
  return 0;
}
