import type { Rule } from '../rule.js';
import { aclFaults } from '../context/passed-on.js';

export const invalidCapability: Rule = {
  name: 'invalid_capability',
  severity: 'error',
  summary: "A capability would stop Tauri's build.",
  manual: `The causes are an identifier in two files, an unknown or repeated identifier in \`app.security.capabilities\`,
a misspelt platform (the names are \`linux\`, \`macOS\`, \`windows\`, \`android\` and \`iOS\`) and a label pattern that is not a valid glob.`,
  prevents: ['capability with identifier X not found'],
  check: (context) => aclFaults(context, 'invalid_capability'),
};
