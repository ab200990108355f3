// The states that an app asks for and does not manage.
import { firstSegment } from '../../../extract/rust/paths.js';
import type { App } from '../../../workspace/types.js';
import type { Code } from '../code.js';
import { cratesInBuild, dependsOn, modulePath, placeOf } from '../files.js';
import {
  type ExactType,
  inside,
  mayBeSame,
  optionsOfType,
  partsOf,
  typeText,
} from '../typing/exact-types.js';
import type { Asked, Managed, StateSites } from './state-sites.js';
import type { Supply } from './supply.js';
import type { AppFaults, MissingState, NeedSite } from './types.js';

function isKnown(type: ExactType): boolean {
  return optionsOfType(type).every((option) => inside(option).kind !== 'any');
}

/** Tauri and its plugins manage types of their own, and so may a crate that the scan cannot read. */
function mayBeManagedByItsCrate(app: App, type: ExactType): boolean {
  const core = inside(type);
  if (core.kind !== 'library') return false;
  const name = firstSegment(core.path ?? '');
  const dependency = [...cratesInBuild(app.crate)]
    .flatMap(({ dependencies }) => dependencies)
    .find(({ packageName }) => packageName.replaceAll('-', '_') === name);
  if (name.includes('tauri')) return true;
  return dependency ? dependency.fromGit || dependency.dir !== undefined : name !== 'std';
}

/** Code that was not read, or that a macro of the repository writes, may manage anything. */
function hidesManages(code: Code, app: App, managed: Managed[]): boolean {
  return (
    managed.some(({ call }) => call.module.crate?.isProcMacro) ||
    code.live
      .filter((file) => dependsOn(file, (name) => name === 'tauri'))
      .some(
        ({ apps, lacksModule, facts }) => apps.includes(app) && (lacksModule || facts.problems.length > 0),
      )
  );
}

/** Two types that read alike differ in whose lock they use, or in the module that defines them. */
function textBeside(type: ExactType, other: ExactType): string {
  if (typeText(type) !== typeText(other)) return typeText(type);
  const core = inside(type);
  if (typeText(type, true) !== typeText(other, true) || core.kind !== 'own') return typeText(type, true);
  const { file, fact } = core.definition;
  return typeText(type).replace(fact.name, ['crate', ...modulePath(file, fact.scope), fact.name].join('::'));
}

/** What a type is about, without its wrappers. All numbers count as one, since a literal picks `i32`. */
function gistOf(type: ExactType): string {
  const core = inside(type);
  const [held] = 'args' in core && /^Result\b/.test(typeText(core)) ? core.args : [];
  return held ? gistOf(held) : typeText(core).replace(/^[iuf](?:\d+|size)$/, 'number');
}

function describe(
  { type, parameter }: Asked,
  managed: Managed[],
): Omit<MissingState, 'lack' | keyof NeedSite> {
  const similar = managed.find((one) => !mayBeSame(one.type, type) && gistOf(one.type) === gistOf(type));
  return {
    type: similar ? textBeside(type, similar.type) : typeText(type),
    parameter,
    similar: similar && {
      ...placeOf(similar.call.module, similar.call.fact),
      type: textBeside(similar.type, type),
    },
    isLibraryType: !partsOf(type).some(({ kind }) => kind === 'own'),
  };
}

export function findMissingStates(
  supply: Supply,
  sites: StateSites,
): Pick<AppFaults, 'missingStates' | 'uncheckedStates'> {
  const { code, app } = supply;
  const managed = sites.managed.filter(({ call }) => supply.holds(call));
  const isHidden = hidesManages(code, app, sites.managed);
  const unchecked = new Set<string>();
  const missingStates = sites.asked.flatMap((asked): MissingState[] => {
    const { need, type } = asked;
    if (!supply.holds(need) || !isKnown(type) || mayBeManagedByItsCrate(app, type)) return [];
    const fitting = managed.filter((one) => mayBeSame(one.type, type));
    const suppliers = fitting.map(({ call }) => call);
    const lack = isHidden ? undefined : supply.lackOf(need, suppliers);
    if (!lack && !fitting.some((one) => isKnown(one.type))) unchecked.add(typeText(type));
    return lack ? [{ ...supply.siteOf(need), ...describe(asked, managed), lack }] : [];
  });
  return { missingStates, uncheckedStates: unchecked.size };
}
