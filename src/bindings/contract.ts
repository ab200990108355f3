// What one app offers its pages.
import type { RustCommand, RustEventSite } from '../link/rust/types.js';
import type { CommandShapes } from '../link/shapes/rust/commands.js';
import type { Program } from '../link/types.js';
import { unionOf } from '../shapes/make.js';
import { OPAQUE } from '../shapes/shape.js';
import type { Shape } from '../shapes/shape.js';
import { compareText, groupBy } from '../support/collections.js';
import { UserError } from '../support/errors.js';
import type { App, Workspace } from '../workspace/types.js';

export interface Contract {
  app: App;
  /** Twins under different `cfg`s share a key. */
  commands: { key: string; command: RustCommand; twins: CommandShapes[] }[];
  events: { name: string; payload: Shape }[];
}

export function chooseApp(
  { apps }: Workspace,
  name: string | undefined,
  redact: (text: string) => string,
): App {
  // Two apps can have one name, but not one folder.
  const labelOf = (app: App): string =>
    apps.some((other) => other !== app && other.name === app.name) ? app.dir || '.' : app.name;
  const [chosen, other] =
    name === undefined ? apps : apps.filter((app) => name === labelOf(app) || name === (app.dir || '.'));
  if (chosen && !other) return chosen;
  if (apps.length === 0)
    throw new UserError(
      'The repository holds no Tauri app, so there are no bindings to write.',
      'Run this in the folder of an app, or pass --root.',
    );
  throw new UserError(
    name === undefined ? `The repository holds ${apps.length} apps.` : `No app is called "${name}".`,
    `Choose one with --app: ${apps.map(labelOf).map(redact).join(', ')}.`,
  );
}

function sorted<T>(groups: Map<string, T>): [string, T][] {
  return [...groups].sort(([a], [b]) => compareText(a, b));
}

export function contractOf({ rust, events }: Program, app: App): Contract {
  const callable = (rust.apps.get(app)?.commands ?? []).filter(
    ({ registered, orphan }) => registered !== false && !orphan,
  );
  const sites = events.filter(
    ({ apps, isPattern, name }) => apps.includes(app) && !isPattern && !name.startsWith('tauri://'),
  );
  return {
    app,
    commands: sorted(groupBy(callable, ({ invokeKey }) => invokeKey)).flatMap(([key, twins]) =>
      twins[0] ? { key, command: twins[0], twins: twins.map(rust.shapesOf) } : [],
    ),
    events: sorted(
      groupBy(
        sites.filter(({ role }) => role === 'emit'),
        ({ name }) => name,
      ),
    ).map(([name, emits]) => ({
      name,
      payload: unionOf(emits.map((emit) => (emit as RustEventSite).payload ?? OPAQUE)),
    })),
  };
}
