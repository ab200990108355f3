import type { AclFault } from '../../acl/fault-types.js';
import type { App } from '../../workspace/types.js';
import type { Report, RuleContext } from '../rule.js';

export type Description = Pick<Report, 'message' | 'remedy' | 'identity'>;

/** Reports the faults that `describe` has words for. The others are another rule's. */
export function reportFaults(
  { acl }: RuleContext,
  describe: (fault: AclFault, app: App) => Description | undefined,
): Report[] {
  return [...acl.apps.values()].flatMap(({ app, faults }) =>
    faults.flatMap((fault) => {
      const description = describe(fault, app);
      return description ? { at: fault, ...description } : [];
    }),
  );
}
