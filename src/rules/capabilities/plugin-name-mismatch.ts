import type { Rule } from '../rule.js';
import { aclFaults } from '../context/passed-on.js';

export const pluginNameMismatch: Rule = {
  name: 'plugin_name_mismatch',
  severity: 'error',
  summary: 'A plugin has one name in `links` and another in `Builder::new`.',
  manual: `Permissions go by the \`links\` value of \`Cargo.toml\`, less \`tauri-plugin-\`; calls are routed by the name given to \`Builder::new\`.
When the two differ, no call gets through under either name.`,
  prevents: ['X not allowed. Plugin not found', 'plugin X not found'],
  check: (context) => aclFaults(context, 'plugin_name_mismatch'),
};
