import type { Place, Platform, Position, Problem } from '../model/basics.js';
import type { ApiCall } from '../link/frontend/types.js';
import type { RustCommand } from '../link/rust/types.js';
import type { Scope } from '../extract/config/scope.js';
import type { App } from '../workspace/types.js';
import type { StandIn } from './catalogue/versions.js';
import type { AclFault } from './fault-types.js';
import type { Coverage } from './label-patterns.js';

export type { Scope };

export interface Acl {
  apps: Map<App, AppAcl>;
  /** Every permission that the repository defines or a capability names, also where there is no app. */
  permissions: Permission[];
  problems: Problem[];
}

export interface AppAcl {
  app: App;
  hasManifest: boolean;
  /** A config names the capabilities that count, so a new file alone has no effect. */
  listsCapabilities?: boolean;
  /** Enabled or not. Empty in Tauri 1. */
  capabilities: Capability[];
  /** Those that the repository defines for it, and those that its capabilities name. */
  permissions: Permission[];
  /** What would stop Tauri's build. One that several grants lead to is listed for each. */
  faults: AclFault[];
  windows: AppWindow[];
  /** What each call into an official package sends. Calls that send nothing are left out. */
  apiNeeds: ApiNeed[];
  /** What Tauri decides for a window's own pages. In Tauri 1, a key is an allowlist entry such as `fs > readFile`. */
  decide(invokeKey: string, windowLabel: string, platform: Platform): Decision;
  /** Whether a capability lists a label, or a pattern of labels. */
  covers(capability: Capability, pattern: string): Coverage;
  /** The commands that are denied to the pages of these remote patterns, or else to the app's own. */
  deniedTo(platform: Platform, urls?: string[]): string[];
  /** The app's commands that need no grant, from its own pages and from remote ones. */
  open: { local: string[]; remote: string[] };
  /** The permissions that allow a command, granted or not; the narrowest first. */
  permissionsFor(invokeKey: string): Permission[];
  /** All that the app and its plugins offer, named by a capability or not. */
  offeredPermissions(): Permission[];
  /** The crates and packages whose versions the catalogue lacks. */
  standIns: StandIn[];
  /** Set when a decision on the command rests on another version of its crate. */
  standInFor(invokeKey: string): StandIn | undefined;
  /** What each known window, and each label pattern of an enabled capability, may do. */
  access: WindowAccess[];
  /** The invoke keys that are granted to a remote page. */
  openToRemote: Set<string>;
  /** Granted commands that `build.removeUnusedCommands` still drops from a release build. */
  removedCommands: RustCommand[];
}

export type Decision =
  /** `grants` is empty when the command needs none. */
  | { verdict: 'allowed'; grants: Grant[] }
  | { verdict: 'denied'; by: Grant }
  | { verdict: 'not_granted' }
  | { verdict: 'unknown'; why: string };

export interface Permission {
  /** As a capability names it, such as `fs:allow-read-file`. */
  name: string;
  identifier: string;
  /** Absent for the app's own. */
  plugin?: string;
  description?: string;
  /** Absent when it comes from the catalogue. */
  place?: Place;
  /** Invoke keys, with nested sets resolved. */
  allows: string[];
  denies: string[];
  /** With that of nested sets. */
  scope: Scope;
  /** Itself, or for a set its members at any depth. Each decides whom its scope, and a grant's, serves. */
  members: ScopeHolder[];
  /** What `allows` and `denies` come from: a permission in a set may be for some platforms only. */
  rulings: Ruling[];
  /** The plugins of which it may allow more commands than are known. */
  openPlugins: string[];
}

export interface ScopeHolder {
  name: string;
  plugin?: string;
  /** With none, a scope serves every command of the plugin, in every window. */
  invokeKeys: string[];
  platforms: readonly Platform[];
  scope: Scope;
}

export interface Ruling {
  invokeKey: string;
  effect: 'allow' | 'deny';
  platforms: readonly Platform[];
  /** Which of the versions that the app may use have it: all, the newest and not all, or only older ones. */
  versions: 'all' | 'newest' | 'older';
}

export interface Capability extends Place {
  identifier: string;
  description?: string;
  windows: string[];
  webviews: string[];
  /** Each entry of the two, and where it stands. */
  labels: (Position & { pattern: string })[];
  local: boolean;
  remoteUrls: string[];
  /** The app's platforms on which it is enabled and applies. */
  activeOn: Platform[];
  /** Those, and the ones on which only a build flavour's config enables it. */
  possibleOn: Platform[];
  /** Rust code adds it, perhaps under a condition. */
  addedByCode: boolean;
  /** Why no config ever enables it. */
  disabledBecause?: 'not_listed' | 'json5_feature';
  grants: Grant[];
}

/** One entry of a capability's `permissions`. */
export interface Grant extends Place {
  name: string;
  capability: Capability;
  /** Absent when it does not exist or its plugin's manifest is not at hand. */
  permission?: Permission;
  /** The entry's own scope. */
  scope: Scope;
}

export interface AppWindow extends Place {
  /** A part that is only known at run time is written `{name}`. */
  label: string;
  isPattern: boolean;
  /** A webview inside a window whose label is not known. */
  isWebview: boolean;
  content: 'app' | 'external' | 'unknown';
  url?: string;
  /** The remote origin from which the localhost plugin serves its pages. A port that is not known is `*`. */
  servedFrom?: string;
  /** Tauri's file drop is surely on, on Windows. */
  takesFileDrop?: boolean;
  platforms: Platform[];
  /** The enabled capabilities that cover it, or may. */
  capabilities: Capability[];
  /** Set when only a guess leads to the label. */
  guess?: string;
}

export interface WindowAccess {
  label: string;
  isPattern: boolean;
  /** Absent for a capability's pattern that is no known window's label. */
  window?: AppWindow;
  /** Those that surely cover it. */
  capabilities: Capability[];
  /** Invoke keys for its own pages, less the denied ones. */
  allowed: Map<Platform, string[]>;
  denied: string[];
  remote: { urls: string[]; commands: string[] }[];
}

export interface ApiNeed {
  call: ApiCall;
  /** Such as `writeTextFile` or `Window.setTitle`. */
  displayName: string;
  /**
   * `certain` is false when it depends on an argument or on a version that is not known, unless the call would
   * be refused in those other cases too.
   */
  commands: { invokeKey: string; certain: boolean }[];
  /** Set when the commands are those of another version of the package. */
  standIn?: StandIn;
}
