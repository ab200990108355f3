// A plugin goes by the prefix of its permissions, such as `fs` or `core:window`. The app's own prefix is empty.

export const APP = '';

const CORE_PLUGINS = new Set([
  'app',
  'event',
  'image',
  'menu',
  'path',
  'resources',
  'tray',
  'webview',
  'window',
  '__TAURI_CHANNEL__',
]);

export function isCorePlugin(name: string): boolean {
  return CORE_PLUGINS.has(name);
}

export function splitName(name: string): { plugin: string; identifier: string } {
  const at = name.lastIndexOf(':');
  return { plugin: name.slice(0, Math.max(0, at)), identifier: name.slice(at + 1) };
}

export function fullName(plugin: string, identifier: string): string {
  return plugin === APP ? identifier : `${plugin}:${identifier}`;
}

/** The name of a plugin in an invoke key. */
export function routeOf(plugin: string): string {
  return plugin.replace(/^core:/, '');
}

export function invokeKeyOf(plugin: string, command: string): string {
  return plugin === APP ? command : `plugin:${routeOf(plugin)}|${command}`;
}

export function splitInvokeKey(invokeKey: string): { route: string; command: string } {
  const at = invokeKey.startsWith('plugin:') ? invokeKey.indexOf('|') : -1;
  return { route: at < 0 ? APP : invokeKey.slice('plugin:'.length, at), command: invokeKey.slice(at + 1) };
}

/** The prefix that Tauri derives from a crate's `links` value. */
export function pluginOfLinks(links: string): string {
  return links
    .toLowerCase()
    .replaceAll('_', '-')
    .replace(/^tauri-plugin-/, '');
}

/** Whether Tauri's parser accepts a permission's name. */
export function isWellFormed(name: string): boolean {
  const parts = name.split(':');
  return (
    !name.startsWith('tauri-plugin-') &&
    (parts.length <= 2 || parts[0] === 'core') &&
    parts.every((part) => /^[a-z\d][a-z\d-]*$/i.test(part) && !part.endsWith('-'))
  );
}
