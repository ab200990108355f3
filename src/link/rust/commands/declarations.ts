// Which functions are commands.
import { optionOf } from '../../../extract/rust/items/attributes.js';
import type { Attribute } from '../../../extract/rust/facts.js';
import { lastSegment, nameSet } from '../../../extract/rust/paths.js';
import type { Code } from '../code.js';
import type { FunctionDefinition } from '../language/definitions.js';
import { dependsOn, modulePath, narrow, placeOf } from '../files.js';
import type { RustFile } from '../files.js';
import { implOf } from '../language/methods.js';
import { describeParameters } from './parameters.js';
import type { Helpers } from './helpers.js';
import type { RustCommand } from '../types.js';

/** A command as its own function describes it, before any handler list is read. */
export type Declared = Omit<RustCommand, 'invokeKey' | 'plugin' | 'registered'>;

const COMMAND_MACROS = nameSet('tauri::command tauri_macros::command');
/** Attribute macros that leave a function's parameters as they are. */
const HARMLESS = nameSet('specta instrument');

export class Declarations {
  readonly all = new Map<FunctionDefinition, Declared>();

  constructor(
    private readonly code: Code,
    private readonly helpers: Helpers,
  ) {
    for (const file of code.files) {
      if (file.role !== 'code' && file.role !== 'orphan') continue;
      for (const definition of code.names.of(file).functions) {
        const { declaration, name } = definition.fact;
        if (declaration && !name?.includes('$')) this.examine(definition, declaration.attributes);
      }
    }
  }

  /** A function in a handler list is a command, even if a macro that cannot be read makes it one. */
  ofListed(definition: FunctionDefinition): Declared | undefined {
    if (!this.all.has(definition) && definition.fact.declaration) this.add(definition, { isExact: false });
    return this.all.get(definition);
  }

  private examine(definition: FunctionDefinition, attributes: Attribute[]): void {
    const at = attributes.findIndex((attribute) => this.isCommandAttribute(definition, attribute));
    const procedure = at < 0 ? this.procedureName(definition, attributes) : undefined;
    if (at >= 0) {
      // Tauri sees the function as the macros above its own attribute leave it.
      const isExact = attributes.slice(0, at).every(({ path }) => HARMLESS.has(lastSegment(path)));
      this.add(definition, { isExact, attribute: attributes[at] });
    } else if (procedure !== undefined) {
      this.add(definition, { isExact: false, name: procedure });
    } else if (attributes.some((attribute) => this.makesCommand(definition, attribute))) {
      this.add(definition, { isExact: false });
    }
  }

  private isCommandAttribute({ file, fact }: FunctionDefinition, { path }: Attribute): boolean {
    const library = this.code.names.library(file, fact.scope, path);
    if (library !== undefined) return COMMAND_MACROS.has(library);
    // `#[macro_use] extern crate tauri` needs no import, and Tauri itself may be in the repository.
    if (path !== 'command') return COMMAND_MACROS.has(path);
    return dependsOn(file, (name) => name === 'tauri');
  }

  /** Whether the attribute is a macro of the repository that writes `tauri::command`. */
  private makesCommand({ file, fact }: FunctionDefinition, { path }: Attribute): boolean {
    return this.code.names
      .functions(file, fact.scope, path)
      .some(
        (macro) =>
          macro.file.crate?.isProcMacro && this.helpers.from(macro).some((one) => one.fact.writesCommand),
      );
  }

  /** TauRPC sends each method of a `procedures` trait under a key of this form. */
  private procedureName(definition: FunctionDefinition, attributes: Attribute[]): string | undefined {
    const impl = implOf(definition);
    const [trait] = impl ? this.code.names.types(definition.file, impl.scope, impl.type) : [];
    const isProcedures = trait?.fact.attributes?.some(({ path }) => lastSegment(path) === 'procedures');
    if (!isProcedures || optionOf(attributes, 'taurpc', 'event') !== undefined) return undefined;
    const prefix = optionOf(trait?.fact.attributes, 'procedures', 'path');
    const name = optionOf(attributes, 'taurpc', 'alias') ?? definition.fact.name ?? '';
    return `TauRPC__${prefix ? `${prefix}.` : ''}${name}`;
  }

  private add(
    definition: FunctionDefinition,
    how: { isExact: boolean; attribute?: Attribute; name?: string },
  ): void {
    const { file, fact } = definition;
    const option = (key: string): string | undefined =>
      how.attribute?.options.find(([other]) => other === key)?.[1];
    const rename = supportsRename(file) ? option('rename') : undefined;
    const { parameters, readsRequest } = describeParameters(
      this.code,
      definition,
      option('rename_all') ?? 'camelCase',
    );
    const crateName =
      file.target?.kind === 'bin' ? file.target.name.replaceAll('-', '_') : file.crate?.libName;
    this.all.set(definition, {
      ...placeOf(file, fact),
      endLine: fact.endLine ?? fact.line,
      name: how.name ?? rename ?? fact.name ?? '',
      fqn: [crateName ?? 'crate', ...modulePath(file, fact.scope), fact.name].join('::'),
      signature: fact.declaration?.signature ?? '',
      comments: fact.comments ?? [],
      parameters,
      parametersKnown: how.isExact && !readsRequest,
      isRewritten: !how.isExact,
      crate: file.crate,
      apps: file.apps,
      renamed: rename !== undefined,
      orphan: file.role === 'orphan',
      platforms: narrow(file.platforms, fact),
      effects: [],
    });
  }
}

/** Before 2.11 Tauri ignores `rename`. Without a lock file the newest version is built. */
function supportsRename({ crate, apps }: RustFile): boolean {
  const tauri = (apps[0]?.crate ?? crate)?.dependencies.find(({ packageName }) => packageName === 'tauri');
  const [major = 2, minor = 11] = tauri?.lockedVersion?.split('.').map((part) => parseInt(part, 10)) ?? [];
  return apps[0]?.tauriMajor !== 1 && (major > 2 || (major === 2 && minor >= 11));
}
