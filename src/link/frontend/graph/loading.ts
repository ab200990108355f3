// Which files load which, and what a file offers to code that takes it whole.
import type { LazyImport } from '../../../extract/frontend/facts.js';
import { oncePer } from '../../../support/once.js';
import { shareApp } from '../project.js';
import type { Project, Script } from '../project.js';
import type { LoadedFile, Unit } from '../types.js';
import type { Uses } from './uses.js';

const GENERATED_ROUTES = /^virtual:.*(?:page|route|layout)|^~\w*-?pages|^vue-router\/auto|generouted|routify/;
const ROUTE_TABLE = /rout|pages?\b|layouts\b/i;

export function describeLoading(project: Project, uses: Uses): Map<string, LoadedFile> {
  const scripts = [...project.scripts.values()];
  const filesLike = oncePer((glob: string) => {
    const pattern = patternOf(glob);
    return scripts.filter(({ path }) => pattern?.test(path));
  });

  function fileOf(script: Script, from: string): string[] {
    const target = project.resolver.resolve(script.path, from);
    return target.kind === 'file' ? [target.path] : [];
  }

  function lazyImportsOf(script: Script): LoadedFile['lazyImports'] {
    const unresolved = script.facts.imports
      .filter(({ from }) => project.resolver.isUnresolved(script.path, from))
      .map(({ from }): LazyImport => ({ from: from.replace(/^[^./][^/]*\//, ''), unit: 0, isPattern: true }));
    return [...script.facts.lazyImports, ...unresolved].flatMap(
      ({ from, unit, isPattern = false, byPlatform = false, outsideTauri }) => {
        const user = script.units[unit];
        const paths = isPattern
          ? filesLike(from).flatMap((other) => (shareApp(script, other) ? other.path : []))
          : fileOf(script, from);
        return user ? paths.map((path) => ({ user, path, isPattern, byPlatform, outsideTauri })) : [];
      },
    );
  }

  function exportedUnitsOf(start: Script): Unit[] {
    const barrels = new Set([start]);
    for (const script of barrels)
      for (const path of script.facts.exportsAll.flatMap((from) => fileOf(script, from)))
        barrels.add(project.scripts.get(path) ?? start);
    return [...barrels].flatMap((script) => [
      ...(script.units[0]?.kind === 'component' ? [script.units[0]] : []),
      ...script.facts.exports.flatMap(([, value]) => uses.declaredUnit(script, value) ?? []),
    ]);
  }

  function describe(script: Script): LoadedFile {
    const { path, apps, units, facts } = script;
    const templates = facts.classes.flatMap(({ template }) => (template ? fileOf(script, template) : []));
    const missing = facts.imports.filter(
      ({ from }) => project.resolver.resolve(path, from).kind === 'missing',
    );
    return {
      path,
      apps,
      units,
      imports: [...(project.importsOf.get(path) ?? []), ...templates],
      lazyImports: lazyImportsOf(script),
      hasExports: facts.exports.length + facts.exportsAll.length > 0 || units[0]?.kind === 'component',
      importsUnseen: missing.length > 0,
      importsUnseenRoutes:
        facts.imports.some(({ from }) => GENERATED_ROUTES.test(from)) ||
        missing.some(({ from }) => ROUTE_TABLE.test(from)),
      exportedUnits: () => exportedUnitsOf(script),
      globalUnits: () => facts.globals.flatMap(([, value]) => uses.declaredUnit(script, value) ?? []),
    };
  }

  return new Map(scripts.map((script) => [script.path, describe(script)]));
}

/** Matches the end of a path, since the start of a glob may be an alias. Undefined when it could be any file. */
function patternOf(glob: string): RegExp | undefined {
  const tail = glob.replace(/^(?:\.{1,2}\/|[@~$#]\w*\/|\/)+/, '').replace(/\?.*$|\.[cm]?js$/, '');
  const fixed = tail.split(/(?:\*+\/?|[@+]?\([^)]*\)|\{[^}]*\}|\[[^\]]*\])+/);
  if (tail === '' || fixed.length > 8) return undefined;
  const source = fixed.map((part) => part.replace(/[^\w/-]/g, '\\$&')).join('.*');
  return new RegExp(`(?:^|/)${source}(?:/index)?(?:\\.\\w+)?$`);
}
