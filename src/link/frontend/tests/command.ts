import { objectAt } from '../../../support/json.js';
import { upwards } from '../../../workspace/paths.js';
import type { Workspace } from '../../../workspace/types.js';

interface Runner {
  /** The dependency that brings it, or the module that its tests import. */
  module: string;
  command: string;
  /** How a package script calls it, for runners that need no dependency. */
  script?: RegExp;
}

const UNIT_RUNNERS: Runner[] = [
  { module: 'vitest', command: 'npx vitest run' },
  { module: 'jest', command: 'npx jest' },
  { module: '@angular/cli', command: 'npx ng test --include' },
  { module: 'bun:test', command: 'bun test', script: /\bbun test\b/ },
  { module: 'node:test', command: 'node --test', script: / --test\b/ },
  { module: 'mocha', command: 'npx mocha' },
];
const BROWSER_RUNNERS: Runner[] = [
  { module: '@playwright/test', command: 'npx playwright test' },
  { module: '@wdio/cli', command: 'npx wdio run wdio.conf.js --spec' },
  { module: 'cypress', command: 'npx cypress run --spec' },
];
const BROWSER_TEST = /(?:^|[/.])(?:e2e|playwright|cypress|cy)[/.-]/;

function quoted(path: string): string {
  const word = path.startsWith('-') ? `./${path}` : path;
  return /^[\w@./+-]+$/.test(word) ? word : `'${word.replaceAll("'", `'\\''`)}'`;
}

/** The shell command, from the repository's root, that runs one test file. */
export function commandFor(workspace: Workspace, path: string, imported: string[]): string {
  const dir = workspace.packageOf(path)?.dir ?? '';
  const runners = BROWSER_TEST.test(path)
    ? [...BROWSER_RUNNERS, ...UNIT_RUNNERS]
    : [...UNIT_RUNNERS, ...BROWSER_RUNNERS];
  const installed = [...upwards(dir)].flatMap((folder) => {
    const owner = workspace.packageOf(folder ? `${folder}/package.json` : 'package.json');
    const scripts = Object.values(objectAt(owner?.manifest, 'scripts')).join('\n');
    return runners.filter(
      ({ module, script }) => owner?.dependencies[module] !== undefined || script?.test(scripts),
    );
  });
  const runner = runners.find(({ module }) => imported.includes(module)) ?? installed[0];
  const typedConfig = workspace.has(dir ? `${dir}/wdio.conf.ts` : 'wdio.conf.ts');
  const command = (runner?.command ?? 'npm test --').replace('conf.js', typedConfig ? 'conf.ts' : 'conf.js');
  return dir
    ? `cd ${quoted(dir)} && ${command} ${quoted(path.slice(dir.length + 1))}`
    : `${command} ${quoted(path)}`;
}
