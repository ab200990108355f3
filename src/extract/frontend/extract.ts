import { once } from '../../support/once.js';
import type { FrontendFacts } from './facts.js';
import { extractTest, isTestFile } from './tests/extract.js';

/** It loads the compiler, which a test does not need. */
const scriptExtractor = once(() => import('./script/extract.js'));

/** The facts of one frontend file. Broken text gives a problem, and the facts that can still be read. */
export async function extractFrontend(path: string, text: string): Promise<FrontendFacts> {
  if (isTestFile(path, text)) return { test: extractTest(path, text), problems: [] };
  return (await scriptExtractor()).extractScript(path, text);
}
