import type { External } from '../values/known.js';
import { SPECTA } from './language/tauri.js';

/** A library function that takes a name which the map cares about. */
export interface Sink {
  what: 'invoke' | 'emit' | 'listen' | 'window' | 'channel';
  from: RegExp;
  /** Matches the callee's chain, joined by spaces. */
  chain: RegExp;
  /** The argument that holds the name; a typed event carries its own. */
  nameAt: number | 'callee';
}

const CORE = /^@tauri-apps\/api\/(?:core|tauri|primitives)$/;
const EVENT = /^@tauri-apps\/api\/event$/;
const WINDOW = /^@tauri-apps\/api\/(?:window|webview|webviewWindow)$/;
const TYPED = new RegExp(`^${SPECTA}$`);

const SINKS: readonly Sink[] = [
  { what: 'invoke', from: CORE, chain: /^invoke$/, nameAt: 0 },
  { what: 'listen', from: EVENT, chain: /^(?:listen|once)$/, nameAt: 0 },
  { what: 'emit', from: EVENT, chain: /^emit$/, nameAt: 0 },
  { what: 'emit', from: EVENT, chain: /^emitTo$/, nameAt: 1 },
  { what: 'listen', from: WINDOW, chain: / (?:listen|once)$/, nameAt: 0 },
  { what: 'emit', from: WINDOW, chain: / emit$/, nameAt: 0 },
  { what: 'emit', from: WINDOW, chain: / emitTo$/, nameAt: 1 },
  { what: 'listen', from: TYPED, chain: /^(?:listen|once)$/, nameAt: 'callee' },
  { what: 'emit', from: TYPED, chain: /^emit$/, nameAt: 'callee' },
  // It opens a channel to a mobile plugin, and hears nothing that `emit` sends.
  { what: 'channel', from: CORE, chain: /^addPluginListener$/, nameAt: 1 },
  { what: 'window', from: WINDOW, chain: /^WebviewWindow$/, nameAt: 0 },
  { what: 'window', from: WINDOW, chain: /^Webview$/, nameAt: 1 },
];

export function sinkOf({ from, chain }: External): Sink | undefined {
  if (!from.startsWith('@tauri-apps/api/') && from !== SPECTA) return undefined;
  const joined = chain.join(' ');
  return SINKS.find((sink) => sink.from.test(from) && sink.chain.test(joined));
}

export function isChannel({ from, chain }: External): boolean {
  return CORE.test(from) && chain[0] === 'Channel';
}
