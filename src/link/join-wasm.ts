import { posix } from 'node:path';
import type { App } from '../workspace/types.js';
import type { FrontendMap } from './frontend/types.js';
import type { WasmFrontend } from './rust/types.js';

/** Adds a frontend that is written in Rust to the one in scripts. */
export function withWasm(scripts: FrontendMap, wasm: WasmFrontend): FrontendMap {
  return {
    ...scripts,
    units: [...scripts.units, ...wasm.units],
    invokes: [...scripts.invokes, ...wasm.invokes],
    events: [...scripts.events, ...wasm.events],
    dynamic: [...scripts.dynamic, ...wasm.dynamic],
    pages: new Map([...scripts.pages].map(([app, pages]) => [app, loadingWasm(app, pages, wasm)])),
  };
}

/** No script tag names the Rust files: their build tool adds the result to the index page. */
function loadingWasm(
  app: App,
  pages: Map<string, Set<string>>,
  { units }: WasmFrontend,
): Map<string, Set<string>> {
  const paths = units.filter(({ apps }) => apps.includes(app)).map(({ path }) => path);
  if (paths.length === 0) return pages;
  return new Map(
    [...pages].map(([page, files]) => [
      page,
      posix.basename(page) === 'index.html' ? new Set([...files, ...paths]) : files,
    ]),
  );
}
