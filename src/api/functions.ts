// The commands as functions. Each loads its code when it is first called.
import type { Diff } from '../diff/types.js';
import type { ExplainResult } from '../explain/formats/json-types.js';
import { loadSettings } from '../workspace/settings.js';
import { gate } from './gate.js';
import { libraryCaller, openBundleFor } from './opening.js';
import { assertOptions } from './options.js';
import type {
  CheckOptions,
  CheckResult,
  DiffOptions,
  ExplainOptions,
  Project,
  ProjectOptions,
} from './types.js';

/** The JSON of the `check` command. It writes nothing. Throws `UserError`, but not for a finding. */
export async function check(options: CheckOptions = {}): Promise<CheckResult> {
  assertOptions('check', options);
  const { paths = [], input, cache = true, onProgress } = options;
  const [{ counterFor }, { readCheckedInput }, { assertKnownRules }] = await Promise.all([
    import('./counting.js'),
    import('./checked-input.js'),
    import('../rules/run.js'),
  ]);
  const settings = loadSettings(options);
  assertKnownRules(settings);
  const countOf = counterFor(paths, settings, { ...options, updateBaseline: false });
  const { bundle, counted, notes, alerts } = await countOf(
    input !== undefined
      ? readCheckedInput(input, settings)
      : async () => {
          const { scanRepository } = await import('../scan/scan.js');
          return scanRepository(settings, { cache: cache && 'read-only', onProgress });
        },
  );
  for (const remark of [...notes, ...alerts]) onProgress?.(remark);
  await gate(bundle, settings);
  return { findings: counted };
}

/** The JSON of the `explain` command, which makes or updates the bundle first. Throws `UserError`. */
export async function explain(options: ExplainOptions): Promise<ExplainResult> {
  assertOptions('explain', options, 'target');
  const [{ Explainer }, { toJson }] = await Promise.all([
    import('../explain/explainer.js'),
    import('../explain/formats/json.js'),
  ]);
  const { bundle, settings } = await openBundleFor(libraryCaller(options), options);
  return toJson(new Explainer(bundle, settings).explain(options.target));
}

/** The JSON of the `diff` command. It writes nothing. Throws `UserError`. */
export async function diff(options: DiffOptions): Promise<Diff> {
  assertOptions('diff', options, 'ref');
  const { diffRefs } = await import('./diffing.js');
  const result = await diffRefs(options.ref, options.other, options);
  await gate(result.bundle, result.settings);
  return result.diff;
}

/** Opens a repository for many questions. The first one scans it. Throws `UserError` if the root is no folder. */
export async function openProject(options: ProjectOptions = {}): Promise<Project> {
  assertOptions('openProject', options);
  const { projectOn } = await import('./project.js');
  return projectOn(options);
}
