// The event types of tauri-specta, and the names under which they travel.
import { optionOf } from '../../../extract/rust/items/attributes.js';
import { lastSegment } from '../../../extract/rust/paths.js';
import { getOrCreate } from '../../../support/collections.js';
import { convertCase } from '../../../extract/rust/casing.js';
import type { Code } from '../code.js';
import type { TypeDefinition } from '../language/definitions.js';
import { derived } from '../language/derives.js';
import type { RustFile } from '../files.js';

export class TypedEvents {
  /** The types in a `collect_events!`, each with the file that holds the list. */
  private readonly collected = new Map<TypeDefinition, RustFile>();
  private readonly wireNames = new Map<TypeDefinition, string | null>();

  constructor(private readonly code: Code) {
    for (const file of code.live) {
      for (const { of, scope, entries } of file.facts.lists) {
        if (of !== 'events') continue;
        for (const type of entries.flatMap(({ path }) => code.names.types(file, scope, path)))
          this.collected.set(type, file);
      }
    }
  }

  /** Undefined for a type that is no event. */
  nameOf(type: TypeDefinition): string | undefined {
    const name = getOrCreate(this.wireNames, type, () => {
      const own = this.ownName(type);
      return own === undefined ? null : this.prefixIn(this.collected.get(type) ?? type.file) + own;
    });
    return name ?? undefined;
  }

  /** Those of the types that `nameOf` was asked for which travel under this name. */
  typesNamed(name: string): TypeDefinition[] {
    return [...this.wireNames].flatMap(([type, own]) => (own === name ? type : []));
  }

  private ownName(type: TypeDefinition): string | undefined {
    const { names, evaluator } = this.code;
    const isTrait = (file: RustFile, scope: number, path = ''): boolean =>
      lastSegment(path) === 'Event' && names.library(file, scope, path) === 'tauri_specta::Event';
    const impl = names.implsOf(type).find(({ file, fact }) => isTrait(file, fact.scope, fact.trait));
    const [constant] = impl?.members.get('NAME') ?? [];
    if (constant?.kind === 'constant') {
      const name = evaluator.evaluate(constant.file, constant.fact.value);
      return typeof name === 'string' ? name : undefined;
    }
    const { file, fact } = type;
    if (!this.collected.has(type) && !derived(fact, 'Event').some((path) => isTrait(file, fact.scope, path)))
      return undefined;
    return optionOf(fact.attributes, 'tauri_specta', 'event_name') ?? convertCase(fact.name, 'kebab-case');
  }

  private prefixIn(file: RustFile): string {
    const calls = this.code.callsNamed('plugin_name').filter(({ module }) => module.crate === file.crate);
    const isApp = file.apps.some((app) => app.crate === file.crate);
    const call = calls.find(({ module }) => module === file) ?? (isApp ? undefined : calls[0]);
    const name = call && this.code.argument(call, 0);
    return typeof name === 'string' ? `plugin:${name}:` : '';
  }
}
