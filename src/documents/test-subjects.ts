import type { FrontendMap, FrontendTest, InvokeSite, Unit } from '../link/frontend/types.js';
import type { RustCommand } from '../link/rust/types.js';
import { groupBy } from '../support/collections.js';
import type { Drafting } from './context.js';

interface Imported {
  unit: Unit;
  /** False for what only comes along with a namespace, an object or a class. */
  named: boolean;
}

function isWithin(unit: Unit | undefined, owner: Unit): boolean {
  while (unit && unit !== owner) unit = unit.parent;
  return unit !== undefined;
}

/** Finds the documented code and the commands that a frontend test refers to. */
export class TestSubjects {
  private readonly unitsIn: Map<string, Unit[]>;
  private readonly byKey: Map<string, (RustCommand | InvokeSite)[]>;
  /** The files of the app's own wrappers around `invoke`. To mock one is to mock IPC. */
  private readonly ipcModules: Set<string>;
  private readonly frontend: FrontendMap;

  constructor({ program: { frontend, rust }, out }: Drafting) {
    this.frontend = frontend;
    const documented = frontend.units.filter((unit) => unit.kind !== 'module' && out.of(unit));
    this.unitsIn = groupBy(documented, ({ path }) => path);
    this.byKey = groupBy([...rust.commands, ...frontend.invokes], ({ invokeKey }) => invokeKey);
    this.ipcModules = new Set(frontend.invokes.flatMap(({ via }) => via.map(({ path }) => path)));
  }

  importedBy({ imports, mockedModules }: FrontendTest): Imported[] {
    return imports
      .filter(({ path }) => !mockedModules.includes(path))
      .flatMap(({ path, names }) => names.flatMap((name) => this.importedAs(path, name)))
      .filter(({ unit }) => !mockedModules.includes(unit.path));
  }

  unitsMockedBy({ mockedModules }: FrontendTest): Unit[] {
    return mockedModules.flatMap((path) => this.exportsOf(path));
  }

  /** The definitions and calls of the commands that the test names, if it mocks IPC. */
  commandsMockedBy(test: FrontendTest): (RustCommand | InvokeSite)[] {
    if (!test.mocksIpc && !test.mockedModules.some((path) => this.ipcModules.has(path))) return [];
    return test.mentionedNames
      .flatMap((name) => this.byKey.get(name) ?? [])
      .filter(
        ({ apps }) =>
          apps.length === 0 || test.apps.length === 0 || apps.some((app) => test.apps.includes(app)),
      );
  }

  private importedAs(path: string, name: string): Imported[] {
    if (name === '*') return this.exportsOf(path).map((unit) => ({ unit, named: false }));
    const owner = this.frontend.exportedUnit(path, name);
    if (!owner) return [];
    // What a hook or component declares is part of it.
    const isWhole = owner.kind === 'hook' || owner.kind === 'component';
    return (this.unitsIn.get(owner.path) ?? [])
      .filter((unit) => isWithin(unit, owner))
      .map((unit) => ({ unit, named: isWhole || unit === owner }));
  }

  private exportsOf(path: string): Unit[] {
    return this.unitsIn.get(path)?.filter(({ exported }) => exported) ?? [];
  }
}
