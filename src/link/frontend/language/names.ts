import type { NameValue, Value } from '../../../extract/values.js';
import { addTo, getOrCreate } from '../../../support/collections.js';
import type { Project, Script } from '../project.js';

/** Where a name is defined. */
export type Definition =
  | { kind: 'value'; script: Script; value: Value }
  | { kind: 'namespace'; script: Script }
  /** The default export of a Vue, Svelte or Astro file. */
  | { kind: 'component'; script: Script }
  | { kind: 'package'; from: string; name: string };

/** Follows imports, exports and globals to their definitions. */
export class Names {
  private readonly exports = new Map<Script, Map<string, Definition | undefined>>();
  private readonly globals = new Map<string, { script: Script; value: Value }[]>();

  constructor(private readonly project: Project) {
    for (const script of project.scripts.values()) {
      for (const [name, value] of script.facts.globals) addTo(this.globals, name, { script, value });
    }
  }

  definitionOf(script: Script, { name, from }: NameValue): Definition | undefined {
    return from === undefined ? this.freeName(script, name) : this.imported(script, from, name);
  }

  exportOf(script: Script, name: string): Definition | undefined {
    const known = getOrCreate(this.exports, script, () => ownExportsOf(script));
    if (known.has(name)) return known.get(name);
    // Barrels may re-export each other in a ring.
    known.set(name, undefined);
    const definition = this.starExport(script, name);
    known.set(name, definition);
    return definition;
  }

  /** What a classic script or an assignment to `window` defines, preferring the file itself, then its folder. */
  globalOf(script: Script, name: string): Definition | undefined {
    const candidates = this.globals.get(name)?.filter((other) => this.seesGlobalsOf(script, other.script));
    const folder = script.path.slice(0, script.path.lastIndexOf('/') + 1);
    const found =
      candidates?.find((other) => other.script === script) ??
      candidates?.find((other) => other.script.path.startsWith(folder)) ??
      candidates?.[0];
    return found && { kind: 'value', ...found };
  }

  private seesGlobalsOf(script: Script, other: Script): boolean {
    const { workspace } = this.project;
    if (script.apps.length > 0) return script.apps.some((app) => other.apps.includes(app));
    return workspace.packageOf(script.path) === workspace.packageOf(other.path);
  }

  private imported(script: Script, from: string, name: string): Definition | undefined {
    const target = this.project.resolver.resolve(script.path, from);
    // Nuxt's virtual modules offer by import what is also imported automatically.
    const isVirtual = from === '#imports' || from === '#components';
    const supplied = isVirtual
      ? this.autoImported(script, from === '#components' ? `<${name}>` : name)
      : undefined;
    if (supplied) return supplied;
    if (target.kind === 'package') return { kind: 'package', from: target.specifier, name };
    const source = target.kind === 'file' ? this.project.scripts.get(target.path) : undefined;
    if (!source) return undefined;
    return name === '*' ? { kind: 'namespace', script: source } : this.exportOf(source, name);
  }

  private starExport(script: Script, name: string): Definition | undefined {
    if (name === 'default') return undefined;
    const found = script.facts.exportsAll.flatMap((from) => this.imported(script, from, name) ?? []);
    // A package's exports are not known, so it is the last resort.
    return found.find((definition) => definition.kind !== 'package') ?? found[0];
  }

  private autoImported(script: Script, name: string): Definition | undefined {
    const supplier = this.project.scripts.get(this.project.autoImportOf(script.path, name) ?? '');
    return supplier && (this.exportOf(supplier, name) ?? this.exportOf(supplier, 'default'));
  }

  private freeName(script: Script, name: string): Definition | undefined {
    const supplied = this.autoImported(script, name);
    if (supplied) return supplied;
    const listed = this.project.resolver.autoImportedPackage(script.path, name);
    return listed ? this.imported(script, listed.from, listed.name) : this.globalOf(script, name);
  }
}

function ownExportsOf(script: Script): Map<string, Definition | undefined> {
  const own = new Map<string, Definition | undefined>();
  for (const [name, value] of script.facts.exports) own.set(name, { kind: 'value', script, value });
  if (script.units[0]?.kind === 'component') own.set('default', { kind: 'component', script });
  return own;
}
