import type { TestFacts } from '../../../extract/frontend/tests/extract.js';
import { addTo, compareText, sortedUnique } from '../../../support/collections.js';
import { isAtOrBelow } from '../../../workspace/paths.js';
import type { App, Workspace } from '../../../workspace/types.js';
import type { ModuleResolver } from '../modules/resolver.js';
import type { FrontendTest } from '../types.js';
import { commandFor } from './command.js';

const INVOKE_MODULE = /^@tauri-apps\/api(?:\/(?:core|tauri))?$/;
const MANUAL_INVOKE_MOCK = /__mocks__\/@tauri-apps\/api(?:\/(?:core|tauri|index))?\.\w+$/;

export function linkTests(
  workspace: Workspace,
  facts: ReadonlyMap<string, TestFacts>,
  resolver: ModuleResolver,
  appsOf: (path: string) => App[],
): FrontendTest[] {
  const tests = [...facts].map(([path, test]): FrontendTest => {
    const imports = importedFiles(path, test, resolver);
    const mockedModules = sortedUnique(
      test.mocks.map((specifier) => {
        const target = resolver.resolve(path, specifier);
        return target.kind === 'file' ? target.path : specifier;
      }),
    );
    const apps = new Set([...appsAround(workspace, path), ...imports.flatMap((item) => appsOf(item.path))]);
    return {
      path,
      endLine: test.endLine,
      apps: workspace.apps.filter((app) => apps.has(app)),
      titles: test.titles,
      imports,
      mockedModules,
      mocksIpc:
        test.stubsIpc || MANUAL_INVOKE_MOCK.test(path) || test.mocks.some((name) => INVOKE_MODULE.test(name)),
      mentionedNames: test.mentionedNames,
      command: commandFor(
        workspace,
        path,
        test.imports.map(({ from }) => from),
      ),
    };
  });
  inheritMocks(tests);
  return tests.sort((a, b) => compareText(a.path, b.path));
}

function importedFiles(path: string, test: TestFacts, resolver: ModuleResolver): FrontendTest['imports'] {
  const byPath = new Map<string, string[][]>();
  for (const { from, names } of test.imports) {
    const target = resolver.resolve(path, from);
    if (target.kind === 'file') addTo(byPath, target.path, names);
  }
  return [...byPath]
    .sort(([a], [b]) => compareText(a, b))
    .map(([file, names]) => ({ path: file, names: sortedUnique(names.flat()) }));
}

/** The apps in whose own frontend package a test lies. */
function appsAround(workspace: Workspace, path: string): App[] {
  const owner = workspace.packageOf(path);
  return workspace.apps.filter((app) =>
    owner ? app.frontendPackage === owner : isAtOrBelow(app.frontendDir ?? app.dir, path),
  );
}

/** A test that imports a helper which replaces `invoke` has replaced it too. */
function inheritMocks(tests: FrontendTest[]): void {
  const importers = new Map<string, FrontendTest[]>();
  for (const test of tests) for (const { path } of test.imports) addTo(importers, path, test);
  const mocking = new Set(tests.filter((test) => test.mocksIpc));
  for (const test of mocking) {
    test.mocksIpc = true;
    for (const importer of importers.get(test.path) ?? []) mocking.add(importer);
  }
}
