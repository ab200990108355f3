import type { External } from '../../values/known.js';
import type { ScopedSite } from './types.js';

/** A library function whose argument a scope must allow. */
export interface ScopedSink extends Pick<ScopedSite, 'scope' | 'what'> {
  from: RegExp;
  /** Matches the callee's chain, joined by spaces. */
  chain: RegExp;
  /** The argument with the path, the URL or the program. */
  at: number;
  /** The argument with the options, and the keys under which they may hold the path's folder. */
  base?: { at: number; keys: string[] };
}

const FS = /^@tauri-apps\/(?:plugin-fs|api\/fs)$/;
const OPENER = /^@tauri-apps\/plugin-opener$/;
const SHELL = /^@tauri-apps\/(?:plugin-shell|api\/shell)$/;
const CORE = /^@tauri-apps\/api\/(?:core|tauri)$/;

const READS =
  /^(?:exists|l?stat|size|open|create(?:Dir)?|mkdir|remove(?:Dir|File)?|read(?:Dir|File|BinaryFile|TextFile(?:Lines)?))$/;
const TAKES_MORE = /^(?:write(?:Text|Binary)?File|truncate|watch(?:Immediate)?)$/;
const TWO_PATHS = /^(?:copyFile|rename(?:File)?)$/;

/** Tauri 1 calls the folder `dir`, and has one for both paths of a call. */
function fileRow(chain: RegExp, at: number, optionsAt: number, ...keys: string[]): ScopedSink {
  return { scope: 'fs', what: 'path', from: FS, chain, at, base: { at: optionsAt, keys: [...keys, 'dir'] } };
}

const SCOPED_SINKS: readonly ScopedSink[] = [
  fileRow(READS, 0, 1, 'baseDir'),
  fileRow(TAKES_MORE, 0, 2, 'baseDir'),
  fileRow(TWO_PATHS, 0, 2, 'fromPathBaseDir', 'oldPathBaseDir'),
  fileRow(TWO_PATHS, 1, 2, 'toPathBaseDir', 'newPathBaseDir'),
  { scope: 'opener', what: 'path', from: OPENER, chain: /^openPath$/, at: 0 },
  { scope: 'opener', what: 'url', from: OPENER, chain: /^openUrl$/, at: 0 },
  { scope: 'shell', what: 'url', from: SHELL, chain: /^open$/, at: 0 },
  { scope: 'shell', what: 'program', from: SHELL, chain: /^Command(?: create| sidecar)?$/, at: 0 },
  { scope: 'asset', what: 'path', from: CORE, chain: /^convertFileSrc$/, at: 0 },
];

export function scopedSinksOf({ from, chain }: External): ScopedSink[] {
  return SCOPED_SINKS.filter((sink) => sink.from.test(from) && sink.chain.test(chain.join(' ')));
}
