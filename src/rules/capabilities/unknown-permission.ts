import type { AclFault } from '../../acl/fault-types.js';
import type { App } from '../../workspace/types.js';
import type { Rule } from '../rule.js';
import { type Description, reportFaults } from './faults.js';
import { describeMalformedName } from './invalid-capability.js';

function describe(fault: AclFault, app: App): Description | undefined {
  switch (fault.kind) {
    case 'malformed_name':
      return fault.isLookedUp ? describeMalformedName(fault.name, fault.meant) : undefined;
    case 'no_app_manifest':
      return {
        message: `The permission "${fault.name}" has no plugin prefix, and the app defines no permissions of its own.`,
        remedy:
          "Put its plugin's name before it, or remove it: without an app manifest, the app's commands need no grant.",
        identity: [fault.name],
      };
    case 'absent_plugin':
      return {
        message: `The permission "${fault.name}" names the plugin "${fault.plugin}", which is not a direct dependency of the app.`,
        remedy: fault.meant
          ? `Write "${fault.meant}".`
          : `Add tauri-plugin-${fault.plugin} to ${app.crate.manifestPath}, or remove the permission.`,
        identity: [fault.name],
      };
    case 'undefined_permission': {
      const owner = fault.plugin === undefined ? 'the app' : `this version of the plugin "${fault.plugin}"`;
      return {
        message: `The permission "${fault.name}" does not exist in ${owner}.`,
        remedy: fault.meant
          ? `Did you mean "${fault.meant}"?`
          : 'Remove it, or use a version that defines it.',
        identity: [fault.name],
      };
    }
    case 'plugin_not_on_platform':
      return {
        message: `The permission "${fault.name}" applies on ${fault.lackingOn.join(', ')}, where its plugin is not a dependency.`,
        remedy: `Move it to a capability with "platforms": ${JSON.stringify(fault.presentOn)}.`,
        identity: [fault.name],
      };
    case 'undefined_set_member':
      return {
        message: `The set "${fault.set}" names "${fault.name}", which does not exist.`,
        remedy: fault.meant ? `Did you mean "${fault.meant}"?` : `Remove "${fault.name}" from the set.`,
        identity: [fault.name],
      };
    default:
      return undefined;
  }
}

export const unknownPermission: Rule = {
  name: 'unknown_permission',
  severity: 'error',
  summary: 'An enabled capability names a permission that does not exist.',
  manual: `Only the app's direct dependencies supply permissions, and only on the platforms for which they are dependencies.
So the permission of a desktop-only plugin stops the Android build, unless its capability has a \`platforms\` list.`,
  prevents: ['Permission X not found, expected one of …'],
  check: (context) => reportFaults(context, describe),
};
