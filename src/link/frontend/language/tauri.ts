import type { External } from '../../values/known.js';

export const API = '@tauri-apps/api';

const API_MODULES = new Set(
  'app core dpi event image menu path tray webview webviewWindow window'.split(' '),
);

/** One spelling for what `window.__TAURI__.core`, `api.core` and `@tauri-apps/api/core` all name. */
export function canonical(external: External, tauriMajor: 1 | 2): External {
  const [root, ...rest] = external.chain;
  if (external.from === '' && (root === '__TAURI_INTERNALS__' || root === '__TAURI_INVOKE__')) {
    return { ...external, from: `${API}/core`, chain: root === '__TAURI_INVOKE__' ? ['invoke'] : rest };
  }
  const isGlobal = external.from === '' && root === '__TAURI__';
  if (!isGlobal && external.from !== API) return external;
  const [part, ...chain] = isGlobal ? rest : external.chain;
  if (part === undefined) return external;
  if (part === 'invoke' || part === 'tauri')
    return { ...external, from: `${API}/tauri`, chain: part === 'invoke' ? [part, ...chain] : chain };
  const isPlugin = isGlobal && tauriMajor === 2 && !API_MODULES.has(part);
  const plugin = part.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
  return { ...external, from: isPlugin ? `@tauri-apps/plugin-${plugin}` : `${API}/${part}`, chain };
}
