// JavaScript, because TypeScript cannot give a computed value a namespace of types. See load-compiler.d.ts.
import { createRequire } from 'node:module';
import { requireWithCodeCache } from '../../support/code-cache.js';

const require = createRequire(import.meta.url);

/** The file behind ts-morph's `ts`. Loading only that skips its wrappers and its copy of the standard library. */
function findCompiler() {
  try {
    return createRequire(require.resolve('ts-morph')).resolve('@ts-morph/common/dist/typescript.js');
  } catch {
    return undefined;
  }
}

const file = findCompiler();

export const ts = file ? requireWithCodeCache(file) : require('ts-morph').ts;
