import type { AclFault } from '../../acl/fault-types.js';
import type { App } from '../../workspace/types.js';
import { standInRemark } from '../permissions/stand-ins.js';
import type { Rule } from '../rule.js';
import { listed } from '../wording.js';
import { type Description, reportFaults } from './faults.js';
import { describeMalformedName } from './invalid-capability.js';
import { respelledPermission } from './respelled-permission.js';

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
    case 'unlikely_plugin':
      return {
        severity: 'warning',
        message: `The permission "${fault.name}" names the plugin "${fault.plugin}", which no dependency is named after. Only ${listed(fault.crates)} could supply it.`,
        remedy: `Remove the permission, or add tauri-plugin-${fault.plugin} to ${app.crate.manifestPath}. If the crate does supply it, build the app once, and the scan will see that.`,
        identity: [fault.name],
      };
    case 'undefined_permission': {
      const { standIn } = fault;
      const owner = fault.plugin === undefined ? 'the app' : `this version of the plugin "${fault.plugin}"`;
      return {
        severity: standIn && (standIn.isLaterPatch ? 'warning' : 'info'),
        message: standIn
          ? `The permission "${fault.name}" may not exist. ${standInRemark(standIn)}`
          : `The permission "${fault.name}" does not exist in ${owner}.`,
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
So the permission of a desktop-only plugin stops the Android build, unless its capability has a \`platforms\` list.

It is a warning when only a third-party crate with quite another name could supply the plugin.
A name that the [nearest known version](permissions.md#versions-that-the-catalogue-lacks) lacks may be new: that is a warning in a later patch, and otherwise an info.`,
  prevents: ['Permission X not found, expected one of …'],
  check: (context) => reportFaults(context, describe, respelledPermission),
};
