import { childOf, isAtOrBelow, upwards } from '../../workspace/paths.js';
import type { App } from '../../workspace/types.js';
import { causeOf } from '../causes.js';
import { fileProblems } from '../context/passed-on.js';
import type { Rule } from '../rule.js';

/** Whether Cargo or Tauri's build script parses the file when it builds the app. */
function isBuildInput({ crate, configPaths }: App, path: string): boolean {
  const crates = new Set([crate]);
  for (const { dependencies } of crates)
    for (const dependency of dependencies) if (dependency.crate) crates.add(dependency.crate);
  return (
    configPaths.includes(path) ||
    [...crates].some(
      ({ dir }) =>
        isAtOrBelow(childOf(dir, 'permissions'), path) ||
        [...upwards(dir)].some((folder) => path === childOf(folder, 'Cargo.toml')),
    ) ||
    [...upwards(crate.dir)].some((folder) => path === childOf(folder, 'Cargo.lock'))
  );
}

export const parseError: Rule = {
  name: 'parse_error',
  severity: 'error',
  summary: 'A file could not be parsed, wholly or in part.',
  manual: `It is an error when the file stops the app's build: a Tauri config, a permission file, a \`Cargo.toml\`, or a \`Cargo.lock\` with a merge conflict.
Otherwise it is a warning. The scan goes on with what it could read, so the map may lack what stands in this file.`,
  hidesSource: true,
  check: (context) =>
    fileProblems(context, 'parse_error', ({ path, message }) => {
      const stopsBuild = context.program.workspace.apps.some((app) => isBuildInput(app, path));
      return {
        severity: stopsBuild ? 'error' : 'warning',
        message: stopsBuild ? `${message} The app cannot be built.` : message,
        follows: [causeOf('broken file', undefined, path)],
      };
    }),
};
