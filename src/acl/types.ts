import type { Place, Platform, Problem } from '../model/basics.js';
import type { ApiCall } from '../link/frontend/types.js';
import type { App } from '../workspace/types.js';

export interface Acl {
  apps: Map<App, AppAcl>;
  /** Every permission that the repository defines or a capability names, also where there is no app. */
  permissions: Permission[];
  problems: Problem[];
}

export interface AppAcl {
  app: App;
  hasManifest: boolean;
  /** Enabled or not. Empty in Tauri 1. */
  capabilities: Capability[];
  /** What would stop Tauri's build. */
  faults: AclFault[];
  windows: AppWindow[];
  /** What each call into an official package sends. Calls that send nothing are left out. */
  apiNeeds: ApiNeed[];
  /** What Tauri decides for a window's own pages. In Tauri 1, a key is an allowlist entry such as `fs > readFile`. */
  decide(invokeKey: string, windowLabel: string, platform: Platform): Decision;
  /** The permissions that allow a command, granted or not; the narrowest first. */
  permissionsFor(invokeKey: string): Permission[];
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
  /** Scope entries as text: a path, a URL pattern, or else JSON. */
  scope: { allow: string[]; deny: string[] };
}

export interface Capability extends Place {
  identifier: string;
  description?: string;
  windows: string[];
  webviews: string[];
  local: boolean;
  remoteUrls: string[];
  /** The app's platforms on which it is enabled and applies. */
  activeOn: Platform[];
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
  scope: { allow: string[]; deny: string[] };
}

export interface AclFault extends Place {
  rule: 'unknown_permission' | 'invalid_capability' | 'plugin_name_mismatch';
  /** The identifier at fault. */
  subject: string;
  message: string;
  remedy: string;
}

export interface AppWindow extends Place {
  /** A part that is only known at run time is written `{name}`. */
  label: string;
  isPattern: boolean;
  content: 'app' | 'external' | 'unknown';
  url?: string;
  platforms: Platform[];
  /** The enabled capabilities that cover it. */
  capabilities: Capability[];
}

export interface ApiNeed {
  call: ApiCall;
  /** Such as `writeTextFile` or `Window.setTitle`. */
  displayName: string;
  /** `certain` is false when it depends on an argument or on a version that is not known. */
  commands: { invokeKey: string; certain: boolean }[];
}
