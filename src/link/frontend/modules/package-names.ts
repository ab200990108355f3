/** The modules of Tauri's API whose names are not all in lower case. */
const CAMEL_CASE_MODULES = ['webviewWindow', 'globalShortcut'];

export function isTauriPackage(specifier: string): boolean {
  return /^@tauri-apps\/|(?:^|\/)tauri-plugin-/.test(specifier);
}

/** Drops a CDN's address, `npm:` and a version. */
function withoutOrigin(specifier: string): string {
  if (!/^(?:https?|npm):/.test(specifier)) return specifier;
  const name = specifier.replace(/^https?:\/\/[^/]+\/(?:npm\/)?|^npm:\/?/, '');
  return name.replace(/(?<=\w)@[^/]*/, '').replace(/(?:\/\+esm|\.m?js)?(?:\?.*)?$/, '');
}

/** One spelling for a package's module. On Windows and macOS, any letter case finds it. */
export function usualSpelling(specifier: string): string {
  const name = withoutOrigin(specifier);
  if (!/^@tauri-apps\//i.test(name)) return name;
  const lower = name.toLowerCase().replace(/(?:\/dist-js)?(?:\/index)?(?:\.[cm]?js)?$/, '');
  return lower.replace(
    /[^/]+$/,
    (last) => CAMEL_CASE_MODULES.find((one) => one.toLowerCase() === last) ?? last,
  );
}
