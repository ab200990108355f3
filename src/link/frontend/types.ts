import type { Place } from '../../model/basics.js';
import type { App } from '../../workspace/types.js';
import type { DynamicSite, EventSite, LabelSite, Request, ScriptEvent, Site, WindowSite } from '../sites.js';
import type { PageCode } from '../shapes/types.js';
import type { Keys } from '../values/objects.js';
import type { Loads, ScopedSite } from './scoped/types.js';
import type { PageMap } from './page/types.js';

export interface FrontendMap {
  units: Unit[];
  invokes: InvokeSite[];
  apiCalls: ApiCall[];
  events: (EventSite & FrontendSite)[];
  scriptEvents: ScriptEvent[];
  channels: ChannelSite[];
  requests: RequestSite[];
  scoped: ScopedSite[];
  /** It is worked out when first asked for, since only an app with a CSP needs it. */
  loads(): Loads;
  windows: (WindowSite & FrontendSite)[];
  labels: (LabelSite & FrontendSite)[];
  page: PageMap;
  dynamic: DynamicSite[];
  /** Every import of a `@tauri-apps/` or `tauri-plugin-` package, outside tests. */
  tauriImports: ImportSite[];
  /** The imports that could not be resolved, and whose use looks like IPC. */
  unresolvedImports: ImportSite[];
  tests: FrontendTest[];
  code: PageCode;
  /** The path of each HTML page of an app, by its name in a URL. Empty where a framework makes the pages. */
  pages: Map<App, Map<string, string>>;
  /** How the files load each other. It is worked out when first asked for. */
  files(): ReadonlyMap<string, LoadedFile>;
  /** The unit that a file exports under a name, through any barrels. */
  exportedUnit(path: string, name: string): Unit | undefined;
}

export interface ImportSite extends Site {
  specifier: string;
}

/** A node of the reference graph: a component, a hook, a named function or value, or a file's top level. */
export interface Unit extends Place {
  endLine: number;
  kind: 'component' | 'hook' | 'function' | 'module';
  /** With its owner, such as `petApi.list`. */
  name: string;
  /** The unit that it is declared in. */
  parent?: Unit;
  exported: boolean;
  comments: string[];
  apps: App[];
  /** Who calls, renders or refers to it; one entry for each user. */
  users: Use[];
  /** It undoes a subscription: it returns a cleanup from an effect, or has an unmount handler. */
  cleansUp: boolean;
  /** No call is needed to run it: it is evaluated with the code around it, or a framework may call it. */
  runsWithOwner?: boolean;
  /** It is data, or the result of a call, and no function. */
  isValue?: boolean;
  /** For a member of an object or a class, or of a function's result, its key. */
  key?: string;
  /** It is a method that may stand in for one of a base class or an interface. */
  overrides?: boolean;
  /** The keys that it takes from objects which cannot be told. */
  looseNames?: Set<string>;
  /** The values that it passes on whole, so that any of their members may be called. */
  handsOver?: Set<Unit>;
  /** The files whose namespace it passes on whole, so that any of their exports may be called. */
  namespaces?: Set<string>;
  /** It reads the label of a window. */
  readsLabel?: boolean;
}

/** A script, a component or a page. */
export interface LoadedFile {
  path: string;
  apps: App[];
  /** The first is the file's top level. */
  units: Unit[];
  /** The files that are loaded with it. */
  imports: string[];
  /** The files whose exports its functions ask for while they run. */
  lazyImports: {
    user: Unit;
    path: string;
    isPattern: boolean;
    byPlatform: boolean;
    outsideTauri?: boolean;
  }[];
  hasExports: boolean;
  /** It imports a file that is absent. */
  importsUnseen: boolean;
  /** It imports a table of routes that a build generates. */
  importsUnseenRoutes: boolean;
  exportedUnits(): Unit[];
  /** What it offers as globals, which text in a page may call. */
  globalUnits(): Unit[];
}

export interface Use extends Place {
  user: Unit;
  used: Unit;
  /** Set when a guess led here; says which. */
  guess?: string;
  /** It stands only behind tests of the operating system. */
  byPlatform?: boolean;
  /** It stands only behind tests for running outside Tauri. */
  outsideTauri?: boolean;
  /** The user only declares it. Nothing is seen to call it, or is likely to. */
  declaresOnly?: boolean;
}

/** Its place is where the name becomes concrete. */
export interface FrontendSite extends Site {
  unit: Unit;
  /** The functions that forward the name, outermost first. */
  via: Unit[];
  /** It stands behind a test for running outside Tauri, or in a web-only adapter. */
  outsideTauri: boolean;
  /** It stands behind a test of the operating system. */
  byPlatform: boolean;
}

export interface InvokeSite extends FrontendSite {
  invokeKey: string;
  /** The place can send other keys too, so its arguments may be meant for another. */
  oneOfSeveral: boolean;
  argumentKeys: Keys;
  /** Those of them that a wrapper adds to every call. */
  wrapperKeys?: string[];
  /** A wrapper that tests the name, and so may never send it to Tauri. */
  testedBy?: Unit;
}

/** A call into a `@tauri-apps/` or `tauri-plugin-` package, which sends commands on its own. */
export interface ApiCall extends FrontendSite {
  /** Such as `@tauri-apps/api/window`. */
  module: string;
  /**
   * From the export to the call. `()` is a call, `new` a construction or a value of that declared type, and
   * `[]` an item; `await` leaves no mark. `getCurrentWindow().close()` is `getCurrentWindow () close ()`.
   */
  chain: string[];
  /** Its callback always calls `preventDefault()`; undefined when the callback cannot be seen. */
  preventsDefault?: boolean;
  /** For a function of `core`, its first argument if that is a fixed text. */
  firstText?: string;
  /** It is given an image as a path or a file's bytes, which Rust must decode. */
  decodesImage?: boolean;
  /** How the URL of a database starts, such as `sqlite`. */
  scheme?: string;
}

export interface ChannelSite extends FrontendSite {
  /** The variable that holds it, or the event of a mobile plugin that it hears. */
  name: string;
  /** Set for `addPluginListener`. */
  plugin?: string;
  /** The calls that pass it, each with the key that it travels under. */
  passedTo: { invoke: InvokeSite; key: string }[];
}

/** `unit` is the API wrapper, and the last of `via` the transport. */
export interface RequestSite extends FrontendSite, Request {
  /** The whole URL, when every part of it is fixed. */
  fixedUrl?: string;
  /** The call can go through another client too. */
  clientVaries: boolean;
  transport?: { unit: Unit; method?: string; pathParameter?: string; urlPattern: string };
}

export interface FrontendTest {
  path: string;
  endLine: number;
  apps: App[];
  titles: string[];
  /** The repository's files that it imports, with the names taken; `*` stands for all. */
  imports: { path: string; names: string[] }[];
  /** The repository's files, and the packages, that it replaces with a mock. */
  mockedModules: string[];
  /** It replaces `invoke`, through `mockIPC`, a module mock or the global. */
  mocksIpc: boolean;
  /** Its string literals and keys that have the shape of an invoke key. */
  mentionedNames: string[];
  /** How to run it. */
  command: string;
}
