import type { ConstantFact, ImplFact, RustFunction, TypeFact } from '../../../extract/rust/facts.js';
import { addTo } from '../../../support/collections.js';
import type { RustFile } from '../files.js';

export interface FunctionDefinition {
  kind: 'function';
  file: RustFile;
  fact: RustFunction;
}

export interface TypeDefinition {
  kind: 'type';
  file: RustFile;
  fact: TypeFact;
}

export interface Impl {
  file: RustFile;
  fact: ImplFact;
  members: Map<string, Definition[]>;
}

/** What a path can stand for. */
export type Definition =
  | Scope
  | FunctionDefinition
  | TypeDefinition
  | { kind: 'constant'; file: RustFile; fact: ConstantFact }
  | { kind: 'variant'; type: TypeDefinition; name: string }
  /** Something outside the repository. The path starts with the package's name, with underscores. */
  | { kind: 'library'; path: string };

export interface Scope {
  kind: 'scope';
  file: RustFile;
  /** The scope whose names are seen here too: around a function body, or around an `include!`. */
  outer?: Scope;
  /** What `super` means for an inline module. */
  parent?: Scope;
  items: Map<string, Definition[]>;
  /** Paths by the name that they are imported under. */
  imports: Map<string, string[]>;
  included: Scope[];
}

/** What one file defines. */
export interface FileDefinitions {
  scopes: Scope[];
  impls: Impl[];
  functions: FunctionDefinition[];
}

/** Sorts the facts of all files into scopes. */
export function define(files: Iterable<RustFile>): Map<RustFile, FileDefinitions> {
  const all = new Map([...files].map((file) => [file, defineFile(file)]));
  for (const [file, { scopes }] of all) {
    for (const [{ scope, name }, children] of file.children) {
      const declaring = scopes[scope];
      for (const child of children) {
        const inner = all.get(child)?.scopes[0];
        if (!declaring || !inner) continue;
        if (name === undefined) declaring.included.push(inner);
        else addTo(declaring.items, name, inner);
        if (child.parent?.file === file) inner[name === undefined ? 'outer' : 'parent'] ??= declaring;
      }
    }
  }
  return all;
}

function defineFile(file: RustFile): FileDefinitions {
  const { facts } = file;
  const scopes: Scope[] = [];
  for (const { parent, name } of facts.scopes) {
    const around = scopes[parent ?? -1];
    const scope: Scope = { kind: 'scope', file, items: new Map(), imports: new Map(), included: [] };
    scope[name === undefined ? 'outer' : 'parent'] = around;
    if (around && name !== undefined) addTo(around.items, name, scope);
    scopes.push(scope);
  }
  const impls = facts.impls.map((fact): Impl => ({ file, fact, members: new Map() }));
  const functions = facts.functions.map((fact): FunctionDefinition => ({ kind: 'function', file, fact }));
  const add = (fact: { name?: string; scope: number; impl?: number }, definition: Definition): void => {
    const table = fact.impl === undefined ? scopes[fact.scope]?.items : impls[fact.impl]?.members;
    if (table && fact.name !== undefined) addTo(table, fact.name, definition);
  };
  for (const definition of functions) add(definition.fact, definition);
  for (const fact of facts.constants) add(fact, { kind: 'constant', file, fact });
  for (const fact of facts.types) add(fact, { kind: 'type', file, fact });
  for (const { scope, name, path } of facts.uses) {
    const imports = scopes[scope]?.imports;
    if (imports) addTo(imports, name, path);
  }
  return { scopes, impls, functions };
}
