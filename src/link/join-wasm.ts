import type { FrontendMap } from './frontend/types.js';
import type { WasmFrontend } from './rust/types.js';

/** Adds a frontend that is written in Rust to the one in scripts. */
export function withWasm(scripts: FrontendMap, wasm: WasmFrontend): FrontendMap {
  return {
    ...scripts,
    units: [...scripts.units, ...wasm.units],
    invokes: [...scripts.invokes, ...wasm.invokes],
    events: [...scripts.events, ...wasm.events],
    page: { ...scripts.page, globalApiUses: [...scripts.page.globalApiUses, ...wasm.globalApiUses] },
    dynamic: [...scripts.dynamic, ...wasm.dynamic],
  };
}
