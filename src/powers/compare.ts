// What each window may do after a change and could not before, and the other way round.
import { asPattern } from '../acl/label-patterns.js';
import type { Acl, AppAcl, WindowAccess } from '../acl/types.js';
import type { Program } from '../link/types.js';
import type { Power } from '../model/powers.js';
import { groupBy } from '../support/collections.js';
import { oncePer } from '../support/once.js';
import { describe } from './describe.js';
import { WindowRights } from './rights/windows.js';
import type { Right } from './types.js';
import { rightsBeyond } from './uncovered.js';

export interface PowerChange {
  app: string;
  window: string;
  change: 'gained' | 'lost';
  /** Not redacted. */
  power: Power;
  /** False for a loss, and for a gain that no grant or setting brought: see docs/review.md. */
  widens: boolean;
}

interface Side {
  program: Program;
  acl: Acl;
}

/** An app is the same if it has the folder or the name, or if it is the only one on both sides. */
function counterpartOf({ app }: AppAcl, own: Side, other: Side): AppAcl | undefined {
  const others = [...other.acl.apps.values()];
  const isAlone = own.acl.apps.size === 1 && others.length === 1;
  return (
    others.find((one) => one.app.dir === app.dir) ??
    others.find((one) => isAlone || one.app.name === app.name)
  );
}

/** By the label as a pattern, since the name of a part that is filled in at run time does not matter. */
function windowsOf(acl: AppAcl | undefined): Map<string, WindowAccess> {
  const namesakes = groupBy(acl?.access ?? [], ({ label }) => asPattern(label));
  return new Map([...namesakes].flatMap(([pattern, [first]]) => (first ? [[pattern, first]] : [])));
}

function hasCommand({ acl, rust }: WindowRights, command: string): boolean {
  return acl.permissionsFor(command).length > 0 || rust?.registeredKeys.has(command) === true;
}

/** A harmless command that is new, and that came with no new grant. A new release of Tauri brings such. */
function cameAlong(
  { command, ability, entry, urls, sources }: Right,
  before: WindowRights,
  held: Set<string>,
): boolean {
  const isHarmless = !ability || ability.effect === 'database' || ability.effect === 'network';
  if (!isHarmless || urls || entry !== undefined) return false;
  // A command that was there already and now reaches a database is no new access either.
  return (
    (ability !== undefined || !hasCommand(before, command)) && sources.every(({ name }) => held.has(name))
  );
}

type Gain = Pick<PowerChange, 'power' | 'widens'>;

function gainsOf(
  access: WindowAccess,
  own: WindowRights,
  other?: WindowRights,
  counterpart?: WindowAccess,
): Gain[] {
  const platforms = access.window?.platforms ?? own.acl.app.platforms;
  const said = (rights: Right[], widens: boolean): Gain[] =>
    describe(rights, platforms, own.machineOn).map((power) => ({ power, widens }));
  const rights = own.ofWindow(access);
  if (!other) return said(rights, true);

  // A new window is held against what its label had already. The website that it shows is always new.
  const window = access.window && { ...access.window, content: 'app' as const };
  const earlier = other.ofWindow(counterpart ?? { label: access.label, window });
  const beyond = rightsBeyond(rights, earlier, own, other.acl.app.platforms);
  const held = new Set(earlier.flatMap(({ sources }) => sources.map(({ name }) => name)));
  const wider = beyond.filter((right) => !cameAlong(right, other, held));
  const widened = new Set(wider.map(({ command, ability }) => command || ability));
  // The list of commands names a new one that needs no grant.
  const rest = counterpart ? beyond.filter(({ sources }) => sources.length > 0) : rights;
  return [
    ...said(wider, true),
    ...said(
      rest.filter(({ command, ability }) => !widened.has(command || ability)),
      false,
    ),
  ];
}

function changesIn(side: Side, otherSide: Side, change: PowerChange['change']): PowerChange[] {
  return [...side.acl.apps.values()].flatMap((acl) => {
    const otherAcl = counterpartOf(acl, side, otherSide);
    const own = new WindowRights(side.program, acl);
    const other = otherAcl && new WindowRights(otherSide.program, otherAcl);
    const counterparts = windowsOf(otherAcl);
    // Windows with the same rights on both sides have the same changes.
    const known = oncePer<Right[], Map<Right[] | undefined, Gain[]>>(() => new Map());
    return [...windowsOf(acl)].flatMap(([pattern, access]) => {
      const counterpart = counterparts.get(pattern);
      const earlier = counterpart && other?.ofWindow(counterpart);
      const alike = known(own.ofWindow(access));
      const gains = (earlier && alike.get(earlier)) ?? gainsOf(access, own, other, counterpart);
      alike.set(earlier, gains);
      return gains.map(({ power, widens }) => ({
        ...{ app: acl.app.name, window: access.label, change, power },
        widens: widens && change === 'gained',
      }));
    });
  });
}

export function comparePowers(before: Side, after: Side): PowerChange[] {
  return [...changesIn(after, before, 'gained'), ...changesIn(before, after, 'lost')];
}
