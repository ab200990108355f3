import type { Problem } from '../../../model/basics.js';
import { extractBundlerConfig, isBundlerConfig } from '../bundler/extract.js';
import { parseScript } from '../compiler.js';
import type { FrontendFacts } from '../facts.js';
import { isMarkupFile, readMarkup } from '../markup/read.js';
import { environmentOf } from './environment.js';
import { readScript } from './read.js';
import { markupSource, plainSource, syntaxProblemOf } from './source.js';

export async function extractScript(path: string, text: string): Promise<FrontendFacts> {
  const markup = isMarkupFile(path) ? await readMarkup(path, text) : undefined;
  const source = markup ? markupSource(path, text, markup) : plainSource(path, text);
  const tree = parseScript(path, source.code, markup?.jsx);
  const problems: Problem[] = [...(markup?.problems ?? []), ...syntaxProblemOf(source, tree)];
  const script = readScript(source, tree);
  const facts: FrontendFacts = { script, environment: environmentOf(tree, script), problems };
  if (isBundlerConfig(path)) facts.bundler = extractBundlerConfig(path, tree);
  return facts;
}
