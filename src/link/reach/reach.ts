// The one answer to "who runs this?" for a frontend: function by function, for an app and for each of its pages.
import { once, oncePer } from '../../support/once.js';
import type { App, Workspace } from '../../workspace/types.js';
import type { FrontendMap, FrontendSite, Unit } from '../frontend/types.js';
import type { Certainty } from '../sites.js';
import { entriesOf } from './entries.js';
import { ForwardGraph, Walk } from './walk.js';
import type { Barrier } from './walk.js';

const PLUGIN_BINDINGS = /(?:^|\/)(?:guest-js|webview-src)\//;
const PLATFORM_WORD = /mac(?:os|\b)|darwin|win32|linux|android|(?:\b|is)ios|mobile|desktop/i;

/** Keeps a walk to the code that runs on every platform. */
function platformBarrier({ frontendDir = '' }: App): Barrier {
  const stopsFile = oncePer((path: string) =>
    PLATFORM_WORD.test(
      path.startsWith(frontendDir) ? path.slice(frontendDir.length) : (path.split('/').at(-1) ?? ''),
    ),
  );
  return { stopsUse: ({ byPlatform }) => byPlatform === true, stopsFile };
}

const INSIDE_TAURI: Barrier = {
  stopsUse: ({ outsideTauri }) => outsideTauri === true,
  stopsFile: () => false,
};

/** Nothing is worked out until it is asked for. */
export function reachOf(workspace: Workspace, frontend: FrontendMap): (app: App) => AppReach {
  const graph = once(() => new ForwardGraph(frontend.files()));
  return oncePer(
    (app: App) => new AppReach(workspace, app, frontend.pages.get(app) ?? new Map<string, string>(), graph),
  );
}

export class AppReach {
  private readonly entries = once(() => {
    const files = [...this.graph().files.values()].filter(({ apps }) => apps.includes(this.app));
    return entriesOf(this.app, files, [...this.pages.values()], (path) => this.isOwnFile(path));
  });
  private readonly wholeApp = once(() => new Walk(this.graph(), this.entries()));
  private readonly everyPlatform = once(
    () => new Walk(this.graph(), this.entries(), platformBarrier(this.app)),
  );
  private readonly insideTauri = once(() => new Walk(this.graph(), this.entries(), INSIDE_TAURI));
  private readonly onePage = oncePer((path: string) => new Walk(this.graph(), [{ path, certainty: 'sure' }]));

  constructor(
    private readonly workspace: Workspace,
    private readonly app: App,
    private readonly pages: ReadonlyMap<string, string>,
    private readonly graph: () => ForwardGraph,
  ) {}

  /** False for a file of another package, or of a plugin's bindings, which offer more than one app uses. */
  isOwnFile(path: string): boolean {
    if (PLUGIN_BINDINGS.test(path)) return false;
    return !this.app.frontendPackage || this.workspace.packageOf(path) === this.app.frontendPackage;
  }

  /** Undefined when no entry point leads to the unit. */
  of(unit: Unit): Certainty | undefined {
    return this.isCompiled(unit) ? 'possible' : this.wholeApp().reached.get(unit);
  }

  loads(path: string): boolean {
    return this.wholeApp().loaded.has(path);
  }

  /** The site lies in another package's code, which this app never uses. */
  isDormant({ path, unit }: FrontendSite): boolean {
    return !this.isOwnFile(path) && !this.of(unit);
  }

  /** Every way to the site passes a test of the operating system, or a file that is named after one. */
  isPickedByPlatform({ byPlatform, unit }: FrontendSite): boolean {
    return byPlatform || (!this.isCompiled(unit) && !this.everyPlatform().reached.has(unit));
  }

  /** The site is reached, but every way to it passes a test for running outside Tauri. */
  isForBrowser({ outsideTauri, unit }: FrontendSite): boolean {
    const isShutOut = (one: Unit | undefined): boolean =>
      one !== undefined && this.wholeApp().reached.has(one) && !this.insideTauri().reached.has(one);
    // A call through an interface reaches the method of each class, also of one that only a browser makes.
    return outsideTauri || isShutOut(unit) || isShutOut(unit.parent);
  }

  /** The path of the page at a URL of the app, when that can be told. A route is served by the index page. */
  pageAt(url: string): string | undefined {
    const file = (url.split(/[?#]/)[0] ?? '').replace(/^\.?\//, '').replace(/\/$/, '');
    if (file.includes('{')) return undefined;
    const known = [...this.pages.keys()].sort((a, b) => a.length - b.length);
    const wanted = file.endsWith('.html') ? [file] : [`${file}.html`, `${file}/index.html`, 'index.html'];
    const name = wanted.map((one) => known.find((page) => `/${page}`.endsWith(`/${one}`))).find(Boolean);
    return name && this.pages.get(name);
  }

  /** Undefined when the page does not lead to the unit. */
  onPage(page: string, unit: Unit): Certainty | undefined {
    // No script tag names compiled code: its build tool adds it to the index page.
    if (this.isCompiled(unit)) return /(?:^|\/)index\.html$/.test(page) ? 'sure' : undefined;
    return this.onePage(page).reached.get(unit);
  }

  filesOn(page: string): ReadonlySet<string> {
    return this.onePage(page).loaded;
  }

  /** It belongs to a frontend that is written in Rust. */
  private isCompiled({ path }: Unit): boolean {
    return !this.graph().files.has(path);
  }
}
