import { SPECTA, TAURPC } from '../../extract/frontend/libraries.js';
import { OPEN } from '../values/known.js';
import type { External, Items, Known } from '../values/known.js';

/** A library function that takes a name which the map cares about. */
export interface Sink {
  what: 'invoke' | 'emit' | 'listen' | 'window' | 'label' | 'channel';
  from: RegExp;
  /** Matches the callee's chain, joined by spaces. */
  chain: RegExp;
  name(args: Items, callee: External): Known;
  /** The name stands under this key of the argument. */
  nameKey?: string;
  /** The argument with a command's arguments, or with a window's options. */
  detailsAt?: number;
  /** Its first argument is the label of a window that it takes to exist. */
  takesLabel?: true;
}

const CORE = /^@tauri-apps\/api\/(?:core|tauri|primitives)$/;
const EVENT = /^@tauri-apps\/api\/event$/;
const WINDOW = /^@tauri-apps\/api\/(?:window|webview|webviewWindow)$/;
const TYPED = new RegExp(`^${SPECTA}$`);
const PROXY = new RegExp(`^${TAURPC}$`);

const first: Sink['name'] = (args) => args.at(0);
const second: Sink['name'] = (args) => args.at(1);
const typedEvent: Sink['name'] = (_, { settings }) => settings?.[0] ?? OPEN;
const procedure: Sink['name'] = (_, { chain }) => `TauRPC__${chain.slice(1).join('.')}`;

const SINKS: readonly Sink[] = [
  { what: 'invoke', from: CORE, chain: /^invoke$/, name: first, detailsAt: 1 },
  // The bridges under `invoke`, which a script with no bundler may use itself.
  { what: 'invoke', from: /^$/, chain: /^__TAURI_(?:POST_MESSAGE|IPC)__$/, name: first, nameKey: 'cmd' },
  { what: 'invoke', from: CORE, chain: /^(?:ipc|postMessage)$/, name: first, nameKey: 'cmd' },
  { what: 'invoke', from: PROXY, chain: /^proxy .*(?<! on)$/, name: procedure },
  { what: 'listen', from: EVENT, chain: /^(?:listen|once)$/, name: first },
  { what: 'emit', from: EVENT, chain: /^emit$/, name: first },
  { what: 'emit', from: EVENT, chain: /^emitTo$/, name: second, takesLabel: true },
  { what: 'listen', from: WINDOW, chain: / (?:listen|once)$/, name: first },
  { what: 'emit', from: WINDOW, chain: / emit$/, name: first },
  { what: 'emit', from: WINDOW, chain: / emitTo$/, name: second, takesLabel: true },
  { what: 'listen', from: TYPED, chain: /^(?:listen|once)$/, name: typedEvent },
  { what: 'emit', from: TYPED, chain: /^emit(?:To)?$/, name: typedEvent },
  // It opens a channel to a mobile plugin, and hears nothing that `emit` sends.
  { what: 'channel', from: CORE, chain: /^addPluginListener$/, name: second },
  { what: 'window', from: WINDOW, chain: /^WebviewWindow$/, name: first, detailsAt: 1 },
  { what: 'window', from: WINDOW, chain: /^Webview$/, name: second, detailsAt: 2 },
  { what: 'label', from: WINDOW, chain: /^\w+ getByLabel$/, name: first, takesLabel: true },
];

export function sinkOf({ from, chain }: External): Sink | undefined {
  return SINKS.find((sink) => sink.from.test(from) && sink.chain.test(chain.join(' ')));
}

export function isChannel({ from, chain }: External): boolean {
  return CORE.test(from) && chain[0] === 'Channel';
}
