import type { FrontendTest, InvokeSite, Unit } from '../link/frontend/types.js';
import type { RustCommand } from '../link/rust/types.js';
import { groupBy } from '../support/collections.js';
import type { Drafting } from './context.js';

/** The name under which the unit, or what it is part of, is declared at the top of its file. */
function topNameOf(unit: Unit): string {
  let top = unit;
  while (top.parent && top.parent.kind !== 'module') top = top.parent;
  return top.name.split('.', 1)[0] ?? top.name;
}

/** Finds the documented code and the commands that a frontend test refers to. */
export class TestSubjects {
  private readonly unitsIn: Map<string, Unit[]>;
  private readonly byKey: Map<string, (RustCommand | InvokeSite)[]>;
  /** The files of the app's own wrappers around `invoke`. To mock one is to mock IPC. */
  private readonly ipcModules: Set<string>;

  constructor({ program: { frontend, rust }, out }: Drafting) {
    const documented = frontend.units.filter((unit) => unit.kind !== 'module' && out.of(unit));
    this.unitsIn = groupBy(documented, ({ path }) => path);
    this.byKey = groupBy([...rust.commands, ...frontend.invokes], ({ invokeKey }) => invokeKey);
    this.ipcModules = new Set(frontend.invokes.flatMap(({ via }) => via.map(({ path }) => path)));
  }

  /** `named` is false for what only comes along with a namespace, an object or a class. */
  importedBy({ imports, mockedModules }: FrontendTest): { unit: Unit; named: boolean }[] {
    return imports
      .filter(({ path }) => !mockedModules.includes(path))
      .flatMap(({ path, names }) =>
        (this.unitsIn.get(path) ?? []).flatMap((unit) => {
          const named =
            names.includes(unit.name) || (names.includes(topNameOf(unit)) && unit.parent?.kind === 'hook');
          const held = names.includes(topNameOf(unit)) || (names.includes('*') && unit.exported);
          return named || held ? [{ unit, named }] : [];
        }),
      );
  }

  unitsMockedBy({ mockedModules }: FrontendTest): Unit[] {
    return mockedModules.flatMap((path) => this.unitsIn.get(path)?.filter(({ exported }) => exported) ?? []);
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
}
