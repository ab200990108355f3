import type { Place, Platform } from '../../model/basics.js';
import type { Effect } from '../../model/effects.js';
import type { ListEntry } from '../../model/fixes.js';
import type { Parameter } from '../../model/documents.js';
import type { App, Crate } from '../../workspace/types.js';
import type { GlobalApiSite } from '../frontend/page/types.js';
import type { Shape } from '../../shapes/shape.js';
import type { CommandShapes } from '../shapes/rust/commands.js';
import type { FrontendMap } from '../frontend/types.js';
import type { DynamicSite, EventSite, LabelSite, Request, ScriptEvent, Site, WindowSite } from '../sites.js';
import type { RunTimeScopes } from './scopes.js';
import type { AppFaults } from './app/types.js';

export interface RustMap {
  commands: RustCommand[];
  plugins: RustPlugin[];
  apps: Map<App, RustApp>;
  buildScripts: Map<Crate, BuildScript>;
  events: RustEventSite[];
  scriptEvents: ScriptEvent[];
  windows: WindowSite[];
  labels: LabelSite[];
  embedded: EmbeddedPath[];
  requests: RustRequestSite[];
  scopes: RunTimeScopes;
  /** The commands, the functions that set up an app or a plugin, all that these reach, and those of `requests`. */
  functions: RustFunctionNode[];
  dynamic: DynamicSite[];
  tests: RustTest[];
  wasm: WasmFrontend;
  shapesOf(command: RustCommand): CommandShapes;
  /** What would register a command, given all its definitions. Empty unless that is sure to compile. */
  additionsFor(app: App, twins: RustCommand[]): ListAddition[];
}

export interface ListAddition {
  /** The macro's call. */
  list: Place;
  entries: ListEntry[];
}

/** A file or folder that is compiled into the binary. It may be a build's output, and so be absent. */
export interface EmbeddedPath {
  path: string;
  apps: App[];
}

/** What a frontend that is written in Rust adds to the one in scripts. */
export type WasmFrontend = Pick<FrontendMap, 'units' | 'invokes' | 'events' | 'dynamic'> & {
  globalApiUses: GlobalApiSite[];
};

/** One definition. Twins under different `cfg`s are separate entries with the same key. */
export interface RustCommand extends Place {
  endLine: number;
  /** The name on the wire, after `rename`. */
  name: string;
  /** `name`, or `plugin:<plugin>|<name>`. */
  invokeKey: string;
  fqn: string;
  signature: string;
  /** A handler list names it and no function defines it, so a macro must make it. Its signature is empty. */
  madeByMacro?: true;
  comments: string[];
  parameters: Parameter[];
  /** False when a macro may change them, or the command reads the raw request. */
  parametersKnown: boolean;
  /** A macro may change its signature before Tauri sees it. */
  isRewritten?: boolean;
  crate: Crate | undefined;
  plugin?: RustPlugin;
  /** The apps whose build includes it. */
  apps: App[];
  /** `unknown` when a handler list that may hold it cannot be read. */
  registered: boolean | 'unknown';
  /** It has a `rename` attribute. */
  renamed: boolean;
  /** No `mod` declaration reaches its file. */
  orphan: boolean;
  platforms: readonly Platform[];
  effects: Effect[];
}

/** A plugin that the repository defines. Its place is its `Builder::new`. */
export interface RustPlugin extends Place {
  /** The name that routes calls. */
  name: string;
  crate: Crate;
  /** It is defined inside an app's crate. */
  inline: boolean;
  comments: string[];
  commands: RustCommand[];
  /** False when its handler list cannot be read in full. */
  handlersKnown: boolean;
  /** Its handler list has `#![plugin(name)]`. */
  handlerNamesPlugin: boolean;
  /** It has Kotlin or Swift code, which may answer commands that Rust does not. */
  hasMobileCode: boolean;
  hooks: (Place & { name: string })[];
}

export interface RustApp extends AppFaults {
  /** Every command that it defines or registers, its local plugins' included. */
  commands: RustCommand[];
  /** The keys in the handler lists that take effect, also where no definition was found. */
  registeredKeys: Set<string>;
  /** False when the app's own handler list cannot be read in full. */
  handlersKnown: boolean;
  /** The files that hold its handler lists. */
  handlerPaths: string[];
  /** Each `invoke_handler` call that a later one replaces, and the functions that it lists. */
  overwrittenHandlers: (Place & { replacedAt: Place; functions: string[] })[];
  /** The local plugins in its build, initialized or not. */
  plugins: RustPlugin[];
  /** What is passed to `.plugin(...)`. */
  initializedPlugins: PluginInit[];
  /** False when some argument of `.plugin(...)` could not be traced. */
  pluginsKnown: boolean;
  /** Each `add_capability` call and `generate_context!(capabilities = [...])`. */
  addedCapabilities: AddedCapability[];
  page: PageSettings;
}

export interface PageSettings {
  /** The opener plugin may be built without its script for links. */
  openerLeavesLinks: boolean;
  /** It may change which origins are trusted: it edits its config, or Tauri 1's scope for remote domains. */
  setsOrigins: boolean;
  /** It turns the file drop off for a window that cannot be told. */
  mayDisableFileDrop: boolean;
}

export interface PluginInit extends Place {
  /** The Cargo package that it comes from. */
  packageName?: string;
  plugin?: RustPlugin;
  platforms: readonly Platform[];
}

export interface AddedCapability extends Place {
  /** The capability files that it names. */
  files: string[];
  /** For a `CapabilityBuilder`, its parts; `complete` is false when any could not be read. */
  built?: {
    identifier: string;
    windows: string[];
    permissions: string[];
    remoteUrls: string[];
    local: boolean;
  };
  complete: boolean;
}

/** What a `build.rs` tells Tauri about permissions. */
export interface BuildScript {
  path: string;
  /** From `tauri_plugin::Builder::new(COMMANDS)`. */
  plugin?: CommandList;
  /** From `AppManifest`. */
  appManifest?: CommandList;
  inlinedPlugins: (CommandList & { name: string; defaultRule?: 'all' | string[] })[];
  capabilitiesPattern?: string;
  /** It writes capability files, or computes the pattern that finds them. */
  hidesCapabilities?: true;
}

export interface CommandList extends Place {
  commands: string[];
  /** False when the list is computed. */
  complete: boolean;
  permissionsPattern?: string;
}

export interface RustEventSite extends EventSite {
  /** The commands whose body holds it or calls the function that does. */
  commands: RustCommand[];
  /** For an emit, what it sends. */
  payload?: Shape;
}

export interface RustFunctionNode extends Place {
  endLine: number | undefined;
  /** A method's is `Type::method`. */
  name: string;
  fqn: string;
  comments: string[];
  crate: Crate | undefined;
  apps: App[];
  /** The commands that it defines; empty for a plain function. */
  commands: RustCommand[];
  /** What its own body does. */
  effects?: Effect[];
  callers: { caller: RustFunctionNode; place: Place; guess?: string }[];
}

export interface RustRequestSite extends Site, Request {
  /** The function in which the path becomes concrete. */
  sender: RustFunctionNode;
  /** The functions that forward it. The last one calls the client. */
  via: RustFunctionNode[];
}

/** A file's `#[cfg(test)]` module, or an integration test file. */
export interface RustTest extends Place {
  endLine: number;
  name: string;
  crate: Crate | undefined;
  functions: string[];
  imports: string[];
  /** The commands that it calls or names, or whose direct helpers it calls. */
  targets: RustCommand[];
  /** How to run it. */
  command: string;
}
