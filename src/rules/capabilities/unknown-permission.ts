import type { Rule } from '../rule.js';
import { aclFaults } from '../context/passed-on.js';

export const unknownPermission: Rule = {
  name: 'unknown_permission',
  severity: 'error',
  summary: 'An enabled capability names a permission that does not exist.',
  manual: `Only the app's direct dependencies supply permissions, and only on the platforms for which they are dependencies.
So the permission of a desktop-only plugin stops the Android build, unless its capability has a \`platforms\` list.`,
  prevents: ['Permission X not found, expected one of …'],
  check: (context) => aclFaults(context, 'unknown_permission'),
};
