// What would stop Tauri's build, or keep every call to a plugin from getting through.
import type { Flaw } from '../extract/config/capabilities.js';
import type { Place, Platform } from '../model/basics.js';
import type { EncodingFault } from '../workspace/types.js';
import type { StandIn } from './catalogue/versions.js';
import type { PatternFault } from './label-patterns.js';

/** `name` is a permission's. `meant` is the known one that it most likely stands for. */
type PermissionFault =
  /** The parser rejects it in any file. `isLookedUp` says that the build also wants the permission. */
  | { kind: 'malformed_name'; name: string; meant?: string; isLookedUp: boolean }
  /** It has no plugin prefix, and the app has no permissions of its own. */
  | { kind: 'no_app_manifest'; name: string }
  | { kind: 'absent_plugin'; name: string; plugin: string; meant?: string }
  /** Only crates with quite other names, whose source is not at hand, could supply its plugin. */
  | { kind: 'unlikely_plugin'; name: string; plugin: string; crates: string[] }
  /** `plugin` is absent for the app's own. With `standIn`, the version in use may have it all the same. */
  | { kind: 'undefined_permission'; name: string; plugin?: string; meant?: string; standIn?: StandIn }
  | { kind: 'plugin_not_on_platform'; name: string; lackingOn: Platform[]; presentOn: readonly Platform[] }
  | { kind: 'undefined_set_member'; name: string; set: string; meant?: string }
  | { kind: 'set_cycle'; name: string; set: string };

type CapabilityFault =
  | ({ kind: 'rejected_by_parser' } & Flaw)
  | { kind: 'bad_label_pattern'; pattern: string; cause: PatternFault }
  | { kind: 'bad_encoding'; cause: EncodingFault }
  | { kind: 'bad_remote_url'; url: string }
  | { kind: 'defined_twice'; identifier: string; firstPath: string }
  | { kind: 'listed_twice'; identifier: string }
  | { kind: 'undefined_capability'; identifier: string; meant?: string }
  /** The config lists it, and only a JSON5 file that the build passes over defines it. */
  | { kind: 'needs_json5'; identifier: string };

interface PluginNameFault {
  kind: 'plugin_name_mismatch';
  /** What `Builder::new` is given. */
  name: string;
  /** What `links` in the manifest makes of it. */
  linkedName: string;
  manifestPath: string;
}

export type AclFault = Place & (PermissionFault | CapabilityFault | PluginNameFault);
