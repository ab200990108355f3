// The exports and classes of one release of a JS package. Its code says what they send, and its type
// declarations what they return.
import fs from 'node:fs';
import path from 'node:path';
import ts from 'typescript';
import { sendsOf } from './sends.mjs';

const OPTIONS = {
  allowJs: true,
  strict: true,
  types: [],
  lib: ['lib.es2020.d.ts'],
  target: ts.ScriptTarget.ES2022,
};
const parsed = new Map();

/** Code imports code and declarations import declarations. `apiFolder` stands for `@tauri-apps/api`. */
function programOf(files, apiFolder) {
  const host = ts.createCompilerHost(OPTIONS, true);
  const { getSourceFile } = host;
  host.getSourceFile = (file, ...rest) => {
    if (!/[\\/]lib\.[\w.]+$/.test(file)) return getSourceFile(file, ...rest);
    return parsed.get(file) ?? parsed.set(file, getSourceFile(file, ...rest)).get(file);
  };
  host.resolveModuleNameLiterals = (literals, importer) =>
    literals.map(({ text }) => {
      const extension = importer.endsWith('.js') ? '.js' : '.d.ts';
      const stem = path
        .resolve(path.dirname(importer), text.replace('@tauri-apps/api', apiFolder))
        .replace(/\.js$/, '');
      return {
        resolvedModule: fs.existsSync(stem + extension)
          ? { resolvedFileName: stem + extension, extension }
          : undefined,
      };
    });
  return ts.createProgram(files, OPTIONS, host);
}

/** The files of each module, without their extension. */
function modulesOf(folder) {
  if (fs.existsSync(path.join(folder, 'dist-js'))) return new Map([['', path.join(folder, 'dist-js/index')]]);
  const names = fs.readdirSync(folder).flatMap((file) => /^(\w+)\.js$/.exec(file)?.[1] ?? []);
  return new Map(
    names.filter((name) => !['index', 'mocks'].includes(name)).map((name) => [name, path.join(folder, name)]),
  );
}

class Surface {
  entries = {};
  /** The declared symbol of each class that an entry names. */
  classes = new Map();

  constructor(program, allowlistEntries) {
    this.program = program;
    this.checker = program.getTypeChecker();
    this.allowlistEntries = allowlistEntries;
  }

  resolved(symbol) {
    return symbol.flags & ts.SymbolFlags.Alias ? this.checker.getAliasedSymbol(symbol) : symbol;
  }

  exportsOf(file) {
    const module = this.checker.getSymbolAtLocation(this.program.getSourceFile(file));
    return new Map(
      this.checker.getExportsOfModule(module).map((symbol) => [symbol.name, this.resolved(symbol)]),
    );
  }

  classOf(declared) {
    const type = this.checker.getNonNullableType(this.checker.getAwaitedType(declared) ?? declared);
    if (this.checker.isArrayType(type))
      return this.classOf(this.checker.getTypeArguments(type)[0])?.concat('[]');
    const declaration = type.symbol?.declarations?.find(ts.isClassDeclaration);
    if (declaration) this.classes.set(declaration.name.text, declaration);
    return declaration?.name.text;
  }

  addFunction(key, code, declared) {
    const signature = declared && this.checker.getTypeOfSymbol(declared).getCallSignatures()[0];
    const returns = signature && this.classOf(signature.getReturnType());
    this.entries[key] = {
      ...sendsOf(code, this.checker, this.allowlistEntries),
      ...(returns && { returns }),
    };
  }

  addModule(module, stem) {
    const declarations = this.exportsOf(`${stem}.d.ts`);
    for (const [name, symbol] of this.exportsOf(`${stem}.js`)) {
      const [key, declared] = [`${module}/${name}`, declarations.get(name)];
      if (!symbol.valueDeclaration || !declared) continue;
      const code = this.checker.getTypeOfSymbol(symbol).getCallSignatures()[0]?.declaration;
      if (symbol.flags & ts.SymbolFlags.Class)
        this.entries[key] = { class: this.classOf(this.checker.getDeclaredTypeOfSymbol(declared)) };
      else if (code) this.addFunction(key, code, declared);
      else this.entries[key] = { value: this.classOf(this.checker.getTypeOfSymbol(declared)) };
    }
  }

  /** A class's own and inherited members, then those that `applyMixins` copies where the name is still free. */
  membersOf(code) {
    const own = (node) =>
      this.checker
        .getDeclaredTypeOfSymbol(this.resolved(this.checker.getSymbolAtLocation(node)))
        .getProperties();
    const mixing = code.parent.statements
      .map(({ expression }) => expression)
      .find((call) => call?.expression?.text === 'applyMixins' && call.arguments[0].text === code.name.text);
    return [...own(code.name), ...(mixing?.arguments[1].elements.flatMap(own) ?? [])];
  }

  addClass(name, declaration) {
    const file = this.program.getSourceFile(declaration.getSourceFile().fileName.replace(/\.d\.ts$/, '.js'));
    const code = file?.statements.find(
      (statement) => ts.isClassDeclaration(statement) && statement.name.text === name,
    );
    if (!code) return;
    const symbol = this.checker.getSymbolAtLocation(declaration.name);
    const addMembers = (separator, members, declaredType) => {
      for (const { name: member, valueDeclaration } of members) {
        const [key, declared] = [name + separator + member, declaredType.getProperty(member)];
        const isMethod = valueDeclaration && ts.isMethodDeclaration(valueDeclaration);
        if (isMethod && declared && !Object.hasOwn(this.entries, key))
          this.addFunction(key, valueDeclaration, declared);
      }
    };
    this.addFunction(`new ${name}`, code.members.find(ts.isConstructorDeclaration));
    addMembers(
      '.',
      this.checker.getTypeOfSymbol(this.checker.getSymbolAtLocation(code.name)).getProperties(),
      this.checker.getTypeOfSymbol(symbol),
    );
    addMembers('#', this.membersOf(code), this.checker.getDeclaredTypeOfSymbol(symbol));
  }
}

/** Keeps what sends a command or leads to something that does. */
function pruned(entries) {
  const classOfKey = (key) => /^(?:new )?(\w+)(?:[.#]|$)/.exec(key)?.[1];
  const useful = new Set();
  const matters = ({ ways, maybe, unlessPrevented, returns, value, class: name }) =>
    ways || maybe || unlessPrevented || useful.has((returns ?? value ?? name)?.replace('[]', ''));
  for (let size = -1; size < useful.size;) {
    size = useful.size;
    for (const [key, entry] of Object.entries(entries))
      if (classOfKey(key) && matters(entry)) useful.add(classOfKey(key));
  }
  const withoutDeadEnd = ({ returns, ...entry }) => (matters({ returns }) ? { ...entry, returns } : entry);
  return Object.fromEntries(
    Object.entries(entries).flatMap(([key, entry]) => (matters(entry) ? [[key, withoutDeadEnd(entry)]] : [])),
  );
}

/** Gives the `entries` of `PackageData`, with a value in place of each history. */
export function readPackage(folder, apiFolder, allowlistEntries) {
  const modules = modulesOf(folder);
  const files = [...modules.values()].flatMap((stem) => [`${stem}.js`, `${stem}.d.ts`]);
  const surface = new Surface(programOf(files, apiFolder), allowlistEntries);
  for (const [module, stem] of modules) surface.addModule(module, stem);
  // The map grows while its classes are read.
  for (const [name, declaration] of surface.classes) surface.addClass(name, declaration);
  return pruned(surface.entries);
}
