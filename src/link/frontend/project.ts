import type { ClassFact, FrontendFacts, ScriptFacts } from '../../extract/frontend/facts.js';
import type { App, Workspace } from '../../workspace/types.js';
import type { EmbeddedPath } from '../rust/types.js';
import type { Module } from '../values/known.js';
import { assignApps } from './modules/membership.js';
import { createModuleResolver } from './modules/resolver.js';
import type { ModuleResolver } from './modules/resolver.js';
import type { FrontendMap, Unit } from './types.js';

export interface Script extends Module {
  facts: ScriptFacts;
  /** By the index of their facts. */
  units: Unit[];
  apps: App[];
  /** For an Angular template, the component whose members it names. */
  host?: { script: Script; fact: ClassFact };
}

/** The frontend's files, and how they find each other. */
export interface Project {
  workspace: Workspace;
  scripts: Map<string, Script>;
  resolver: ModuleResolver;
  appsOf(path: string): App[];
  pages: FrontendMap['pages'];
  /** The files that each file imports, by name or automatically. */
  importsOf: ReadonlyMap<string, string[]>;
  /** The file that supplies a name which is used without an import. */
  autoImportOf(path: string, name: string): string | undefined;
}

export function openProject(
  workspace: Workspace,
  facts: ReadonlyMap<string, FrontendFacts>,
  embedded: EmbeddedPath[],
): Project {
  const files = [...facts];
  const bundlers = new Map(
    files.flatMap(([path, { bundler }]) => (bundler ? [[path, bundler] as const] : [])),
  );
  const scriptFacts = new Map(
    files.flatMap(([path, { script }]) => (script ? [[path, script] as const] : [])),
  );
  const resolver = createModuleResolver(workspace, bundlers);
  const autoImportOf = autoImports(resolver, scriptFacts);

  const importsOf = new Map<string, string[]>();
  for (const [path, { imports, freeNames }] of scriptFacts) {
    const targets = imports.map(({ from }) => resolver.resolve(path, from));
    importsOf.set(path, [
      ...targets.flatMap((target) => (target.kind === 'file' ? target.path : [])),
      ...freeNames.flatMap((name) => autoImportOf(path, name) ?? []),
    ]);
  }
  const { appsOf, pages } = assignApps(
    workspace,
    importsOf,
    resolver,
    (path) => facts.get(path)?.environment,
    embedded,
  );

  const scripts = new Map<string, Script>();
  for (const [path, script] of scriptFacts) {
    const apps = appsOf(path);
    scripts.set(path, { path, facts: script, apps, units: unitsOf(path, script, apps) });
  }
  for (const script of scripts.values()) attachTemplates(script, scripts, resolver);
  return { workspace, scripts, resolver, appsOf, pages, importsOf, autoImportOf };
}

function attachTemplates(script: Script, scripts: Map<string, Script>, resolver: ModuleResolver): void {
  for (const fact of script.facts.classes) {
    const target = fact.template === undefined ? undefined : resolver.resolve(script.path, fact.template);
    const template = target?.kind === 'file' ? scripts.get(target.path) : undefined;
    const [top] = template?.units ?? [];
    if (!template || !top) continue;
    template.host = { script, fact };
    top.parent = script.units[fact.unit ?? -1];
    top.runsWithOwner = true;
  }
}

function autoImports(
  resolver: ModuleResolver,
  scripts: ReadonlyMap<string, ScriptFacts>,
): Project['autoImportOf'] {
  const suppliers = new Map<readonly string[], Map<string, string>>();
  return (path, name) => {
    if (name.startsWith('<')) return resolver.autoComponent(path, name.slice(1, -1));
    const files = resolver.autoImportFiles(path);
    if (files.length === 0) return undefined;
    let byName = suppliers.get(files);
    if (!byName) {
      const names = (file: string): [string, string][] =>
        (scripts.get(file)?.exports ?? []).map(([name]) => [
          name === 'default' ? defaultNameOf(file) : name,
          file,
        ]);
      suppliers.set(files, (byName = new Map(files.flatMap(names))));
    }
    return byName.get(name);
  };
}

/** A default export is auto-imported under its file's name, in camel case. */
function defaultNameOf(path: string): string {
  const stem =
    path
      .replace(/(?:\/index)?\.\w+$/, '')
      .split('/')
      .at(-1) ?? '';
  return stem.replace(/[-_](\w)/g, (_, letter: string) => letter.toUpperCase());
}

function unitsOf(path: string, facts: ScriptFacts, apps: App[]): Unit[] {
  const units: Unit[] = [];
  for (const fact of facts.units) {
    const { kind, name, line, column, endLine, parent, runsWithOwner, isValue } = fact;
    const owner = parent === undefined ? undefined : units[parent];
    units.push({
      path,
      line,
      column,
      endLine,
      kind,
      name,
      parent: owner?.kind === 'module' ? undefined : owner,
      exported: fact.exported === true,
      comments: fact.comments ?? [],
      apps,
      users: [],
      cleansUp: fact.cleansUp === true,
      runsWithOwner,
      isValue,
      key: fact.exposed && name.slice(name.lastIndexOf('.') + 1),
      looseNames: fact.looseNames && new Set(fact.looseNames),
    });
  }
  return units;
}

/** Whether code in one file can be part of the same program as code in another. */
export function shareApp(a: { apps: App[] }, b: { apps: App[] }): boolean {
  return a.apps.length === 0 ? b.apps.length === 0 : a.apps.some((app) => b.apps.includes(app));
}
