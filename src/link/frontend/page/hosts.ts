// How long a component stays: as long as the components that render it under no condition.
import type { Project } from '../project.js';
import type { Unit, Use } from '../types.js';

/** A function inside a component or a hook lasts as long as that does. */
function outermostOf(unit: Unit): Unit {
  return unit.parent && unit.kind === 'function' ? outermostOf(unit.parent) : unit;
}

function isPermanent({ scripts }: Project, { user, used, line, column }: Use): boolean {
  if (outermostOf(user).kind !== 'component' && outermostOf(user).kind !== 'hook') return false;
  const calls = scripts.get(user.path)?.facts.calls ?? [];
  return (
    used.kind === 'hook' ||
    calls.some((call) => call.staysMounted && call.line === line && call.column === column)
  );
}

/** The outermost components whose going would end a unit. */
export function hostsOf(project: Project, start: Unit): Unit[] {
  const hosts: Unit[] = [];
  const units = new Set([outermostOf(start)]);
  for (const unit of units) {
    const isHeld =
      !unit.isValue && unit.users.length > 0 && unit.users.every((use) => isPermanent(project, use));
    if (isHeld) for (const { user } of unit.users) units.add(outermostOf(user));
    else hosts.push(unit);
  }
  return hosts;
}
