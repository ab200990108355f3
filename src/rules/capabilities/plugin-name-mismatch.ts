import type { AclFault } from '../../acl/fault-types.js';
import type { Rule } from '../rule.js';
import { type Description, reportFaults } from './faults.js';

function describe(fault: AclFault): Description | undefined {
  if (fault.kind !== 'plugin_name_mismatch') return undefined;
  const { name, linkedName, manifestPath } = fault;
  return {
    message: `The plugin answers to "${name}", but its permissions are for "${linkedName}", after "links" in ${manifestPath}. No call gets through.`,
    remedy: `Write Builder::new("${linkedName}") and call it by that name, or set links = "tauri-plugin-${name}".`,
    identity: [name],
  };
}

export const pluginNameMismatch: Rule = {
  name: 'plugin_name_mismatch',
  severity: 'error',
  summary: 'A plugin has one name in `links` and another in `Builder::new`.',
  manual: `Permissions go by the \`links\` value of \`Cargo.toml\`, less \`tauri-plugin-\`; calls are routed by the name given to \`Builder::new\`.
When the two differ, no call gets through under either name.`,
  prevents: ['X not allowed. Plugin not found', 'plugin X not found'],
  check: (context) => reportFaults(context, describe),
};
