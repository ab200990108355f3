// An app's windows: from its configs, its Rust code and its frontend.
import type { WindowSite } from '../link/sites.js';
import type { Program } from '../link/types.js';
import type { Platform } from '../model/basics.js';
import { isObject, textAt } from '../support/json.js';
import type { App } from '../workspace/types.js';
import { type ConfigList, listFor, listIn } from './configs.js';
import { withServedPages } from './served-pages.js';
import type { Sources } from './sources.js';
import type { AppWindow } from './types.js';

const FILE_DROP_KEYS = ['dragDropEnabled', 'fileDropEnabled', 'drag-drop-enabled', 'file-drop-enabled'];

function contentOf(app: App, url: string | undefined): AppWindow['content'] {
  if (url === undefined || !/^[a-z][a-z\d+.-]*:/i.test(url) || url.startsWith('tauri:')) return 'app';
  const build = app.config?.value.build;
  const own = ['devUrl', 'devPath', 'frontendDist'].map((key) => textAt(build, key));
  if (own.some((origin) => origin?.includes('://') && url.startsWith(origin))) return 'app';
  return /^https?:/i.test(url) ? 'external' : 'unknown';
}

function configured(
  sources: Sources,
  app: App,
  list: ConfigList | undefined,
  platforms: Platform[],
): AppWindow[] {
  if (!list) return [];
  const locate = sources.locatorOf(list.file);
  return list.items.filter(isObject).map((window) => ({
    ...locate(window, 'label'),
    path: list.file.path,
    label: textAt(window, 'label') ?? 'main',
    isPattern: false,
    isWebview: false,
    content: contentOf(app, textAt(window, 'url')),
    url: textAt(window, 'url'),
    takesFileDrop: FILE_DROP_KEYS.every((key) => window[key] !== false),
    platforms,
    capabilities: [],
  }));
}

function created(site: WindowSite, app: App): AppWindow {
  const { path, line, column, label, isPattern, isWebview, content, url, guess, takesFileDrop } = site;
  const platforms = app.platforms.filter((platform) => site.platforms?.includes(platform) ?? true);
  return {
    ...{ path, line, column, label, isPattern, isWebview },
    ...{ content, url, guess, takesFileDrop, platforms },
    capabilities: [],
  };
}

/** One for each label, placed where it is first made. The capabilities are left to fill in. */
export function windowsOf(sources: Sources, program: Program, app: App): AppWindow[] {
  const { rust, frontend } = program;
  const keys = [app.tauriMajor === 1 ? 'tauri' : 'app', 'windows'];
  const fromConfigs = app.platforms.flatMap((platform) =>
    configured(sources, app, listFor(app, platform, keys), [platform]),
  );
  const fromCode = [...rust.windows, ...frontend.windows].filter(({ apps }) => apps.includes(app));
  const surestFirst = fromCode.toSorted((a, b) => Number(!!a.guess) - Number(!!b.guess));
  const fromFlavours = app.flavours.flatMap((flavour) =>
    configured(sources, app, listIn(flavour, keys), app.platforms),
  );
  const byLabel = new Map<string, AppWindow>();
  for (const made of [...fromConfigs, ...surestFirst.map((site) => created(site, app))]) {
    const window = withServedPages(program, app, made);
    const first = byLabel.get(window.label) ?? window;
    const platforms = app.platforms.filter((platform) =>
      [...first.platforms, ...window.platforms].includes(platform),
    );
    // A label that also shows the app's own pages needs what they need.
    const shown = first.content === 'external' && window.content !== 'external' ? window : first;
    const takesFileDrop = [first, window].every(
      (one) => one.takesFileDrop || !one.platforms.includes('windows'),
    );
    const servedFrom = first.servedFrom === window.servedFrom ? first.servedFrom : undefined;
    byLabel.set(window.label, { ...shown, platforms, takesFileDrop, servedFrom });
  }
  for (const window of fromFlavours) if (!byLabel.has(window.label)) byLabel.set(window.label, window);
  return [...byLabel.values()];
}
