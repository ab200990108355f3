import type { AclFault } from '../../acl/fault-types.js';
import type { AppAcl } from '../../acl/types.js';
import type { FixPlan } from '../../model/fixes.js';
import type { App } from '../../workspace/types.js';
import { type Caused, causeOf } from '../causes.js';
import type { Report, RuleContext } from '../rule.js';

export type Description = Pick<Report, 'severity' | 'message' | 'remedy' | 'identity'>;

function causesOf(fault: AclFault, app: App): Caused {
  if (fault.kind === 'plugin_name_mismatch') return { cause: causeOf('misnamed plugin', app, fault.name) };
  if (fault.kind === 'rejected_by_parser' && fault.subject === 'syntax')
    return { cause: causeOf('broken file', undefined, fault.path) };
  if (fault.kind === 'needs_json5') return { cause: causeOf('misspelt capability', app, fault.identifier) };
  if (fault.kind === 'undefined_capability')
    return { cause: causeOf('misspelt capability', app, fault.meant ?? fault.identifier) };
  if ('meant' in fault && fault.meant) return { cause: causeOf('misspelt grant', app, fault.meant) };
  if (fault.kind !== 'absent_plugin') return {};
  return {
    cause: causeOf('grant without plugin', app, fault.plugin),
    follows: [causeOf('missing plugin', app, fault.plugin)],
  };
}

/** Reports the faults that `describe` has words for. The others are another rule's. */
export function reportFaults(
  context: RuleContext,
  describe: (fault: AclFault, app: App) => Description | undefined,
  fixFor?: (context: RuleContext, acl: AppAcl, fault: AclFault) => FixPlan | undefined,
): Report[] {
  return [...context.acl.apps.values()].flatMap((acl) =>
    acl.faults.flatMap((fault) => {
      const { app } = acl;
      const description = describe(fault, app);
      if (!description) return [];
      const fix = fixFor?.(context, acl, fault);
      return {
        at: fault,
        otherPaths: [app.crate.manifestPath],
        ...causesOf(fault, app),
        ...description,
        fix,
      };
    }),
  );
}
