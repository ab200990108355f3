import type { ImplFact } from '../../../extract/rust/facts.js';
import { lastSegment } from '../../../extract/rust/paths.js';
import { addTo, getOrCreate } from '../../../support/collections.js';
import { isKind } from '../../values/known.js';
import type { Known } from '../../values/known.js';
import type { FunctionDefinition, Impl, TypeDefinition } from './definitions.js';
import type { RustFile } from '../files.js';
import type { Names } from './names.js';
import { isSpecial, withDeclaredTypes } from './specials.js';

export interface Dispatch {
  targets: FunctionDefinition[];
  /** The receiver's type is unknown, so they were found by name alone. */
  byName: boolean;
}

/** Finds the repository's functions that a method call or a macro call can run. */
export class Methods {
  private readonly byName = new Map<string, FunctionDefinition[]>();
  private readonly implsByTrait = new Map<string, Impl[]>();
  private readonly extensions = new Map<string, FunctionDefinition[]>();

  constructor(
    private readonly names: Names,
    files: RustFile[],
  ) {
    for (const file of files) {
      for (const impl of names.of(file).impls)
        if (impl.fact.trait) addTo(this.implsByTrait, lastSegment(impl.fact.trait), impl);
      for (const definition of names.of(file).functions) {
        const { name, impl, parameters } = definition.fact;
        const isMethod = impl !== undefined && (parameters[0] === 'self' || name === 'from');
        if (name && (isMethod || name.endsWith('!'))) addTo(this.byName, name, definition);
      }
    }
  }

  named(name: string): FunctionDefinition[] {
    return this.byName.get(name) ?? [];
  }

  /** `count` is without the receiver. */
  dispatch(receiver: Known, name: string, count: number): Dispatch {
    const fits = ({ fact }: FunctionDefinition): boolean =>
      fact.parameters[0] === 'self' && fact.parameters.length === count + 1;
    if (!this.byName.has(name)) return { targets: [], byName: false };
    const options = withDeclaredTypes(receiver);
    const types = options.flatMap((option) => (isSpecial(option, 'instance') ? [option.type] : []));
    const own = [...new Set(types.flatMap((type) => this.methodsOf(type, name)))].filter(fits);
    if (own.length > 0) return { targets: own, byName: false };
    const extensions = this.extensionsNamed(name).filter(fits);
    if (extensions.length > 0) return { targets: extensions, byName: false };
    // The method of a trait object may come from a supertrait.
    if (types.some(({ fact }) => fact.kind === 'trait'))
      return {
        targets: this.named(name).filter((method) => fits(method) && implOf(method)?.trait),
        byName: true,
      };
    const isUnknown = options.some((option) => isKind(option, 'open') && !option.foreign);
    return { targets: isUnknown ? this.named(name).filter(fits) : [], byName: true };
  }

  /** `macro_rules!` is scoped by text, which is approximated: the same file, else the same crate, else any. */
  macros(file: RustFile, path: string): FunctionDefinition[] {
    const all = this.named(lastSegment(path));
    const inFile = all.filter((rule) => rule.file === file);
    const inCrate = all.filter((rule) => rule.file.crate === file.crate);
    return inFile.length > 0 ? inFile : inCrate.length > 0 ? inCrate : all;
  }

  /** The `From` conversions that take this type. */
  conversionsFrom(type: TypeDefinition): FunctionDefinition[] {
    return this.named('from').filter((from) => this.implNames(from, 'argument', type));
  }

  private methodsOf(type: TypeDefinition, name: string): FunctionDefinition[] {
    const declared = this.names.membersOf(type, name).filter((member) => member.kind === 'function');
    if (type.fact.kind !== 'trait') return declared;
    return [...declared, ...this.named(name).filter((method) => this.implNames(method, 'trait', type))];
  }

  /** Methods of the repository's traits on a library's types, as in `impl AppExt for AppHandle`. */
  private extensionsNamed(name: string): FunctionDefinition[] {
    return getOrCreate(this.extensions, name, () =>
      this.named(name).filter((method) => {
        const impl = implOf(method);
        // A trait's default method counts when the trait itself extends such a type.
        const impls = impl?.trait
          ? [{ file: method.file, fact: impl }]
          : this.implsByTrait.get(impl?.type ?? '');
        return impls?.some(
          ({ file, fact: { scope, trait = '', type } }) =>
            this.names.types(file, scope, trait).length > 0 &&
            this.names.types(file, scope, type).length === 0,
        );
      }),
    );
  }

  private implNames(method: FunctionDefinition, part: 'trait' | 'argument', type: TypeDefinition): boolean {
    const impl = implOf(method);
    const path = impl?.[part];
    return path !== undefined && this.names.types(method.file, impl?.scope, path).includes(type);
  }
}

export function implOf({ file, fact }: FunctionDefinition): ImplFact | undefined {
  return file.facts.impls[fact.impl ?? -1];
}
