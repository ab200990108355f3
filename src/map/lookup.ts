import { nearest } from '../support/nearest.js';
import { selectorsOf, type Target } from './targets.js';

const MOST_SUGGESTIONS = 5;

/** Paths that differ only in the names of their variables are one endpoint. */
function withoutVariables(name: string): string {
  return name.includes('/') ? name.replace(/\{[^{}]*\}|(?<=\/):\w+/g, '{}') : name;
}

/** A function is often named after the command that it calls, and a capability after its window. */
function isMinor({ step }: Target): boolean {
  return step.kind === 'function' || step.kind === 'plugin' || step.kind === 'capability';
}

function shortNames({ step }: Target): string[] {
  return step.kind === 'function' ? [step.name.replace(/^.*(?:\.|::)/, '')] : (step.aliases ?? []);
}

function byName(targets: Target[], text: string, spell: (name: string) => string): Target[] {
  const wanted = spell(text);
  const named = targets.filter(({ step }) => spell(step.name) === wanted);
  const major = named.filter((target) => !isMinor(target));
  if (major.length > 0) return major;
  const aliased = targets.filter(
    (target) =>
      shortNames(target).some((name) => spell(name) === wanted) ||
      (target.step.kind === 'file' && spell(target.step.name).endsWith(`/${wanted}`)),
  );
  const choices = [aliased.filter((target) => !isMinor(target)), named, aliased];
  return choices.find((found) => found.length > 0) ?? [];
}

/** The innermost target at `path:line`, or else the file. */
function byPlace(targets: Target[], text: string): Target[] {
  const [, path = '', digits] = /^([^:]+):(\d+)(?::\d+)?$/.exec(text) ?? [];
  const line = Number(digits);
  const around = targets.filter(({ step }) => {
    const { line: first = Infinity, endLine = first } = step;
    return step.path === path && step.kind !== 'endpoint' && first <= line && line <= endLine;
  });
  const innermost = Math.max(...around.map(({ step }) => step.line ?? 0));
  return around.length > 0
    ? around.filter(({ step }) => step.line === innermost)
    : targets.filter(({ step }) => step.kind === 'file' && step.name === path);
}

function bySelector(targets: Target[], text: string): Target[] {
  const ofKind = targets.filter(({ step }) => text.startsWith(`${step.kind}:`));
  const named = byName(ofKind, text.slice(text.indexOf(':') + 1), withoutVariables);
  if (named.length > 0) return named;
  return [...selectorsOf(ofKind)].flatMap(([target, selector]) => (selector === text ? target : []));
}

/** The targets that a text may mean, by the strictest reading that finds any. */
export function findTargets(targets: Target[], text: string): Target[] {
  const readings = [
    () => byName(targets, text, withoutVariables),
    () => bySelector(targets, text),
    () => byPlace(targets, text),
    () =>
      targets.filter(
        ({ step, members }) => step.kind !== 'file' && members.some((one) => one.artifactId === text),
      ),
    () => byName(targets, text, (name) => withoutVariables(name).toLowerCase()),
    () => byName(targets, `/${text}`, withoutVariables),
  ];
  for (const read of readings) {
    const found = read();
    if (found.length > 0) return found;
  }
  return [];
}

/** What a text that names nothing may have meant: a near spelling, then the names that hold it. */
export function suggestTargets(targets: Target[], text: string): Target[] {
  const namesOf = (target: Target): string[] => [target.step.name, ...shortNames(target)];
  const close = nearest(text, new Set(targets.flatMap(namesOf)));
  const squeeze = (name: string): string => name.toLowerCase().replace(/[-_ ]/g, '');
  const part = squeeze(text);
  const holding = targets
    .filter(({ step }) => part.length > 2 && squeeze(step.name).includes(part))
    .sort((a, b) => a.step.name.length - b.step.name.length);
  const spelled = close === undefined ? [] : findTargets(targets, close);
  return [...new Set([...spelled, ...holding].sort((a, b) => Number(isMinor(a)) - Number(isMinor(b))))].slice(
    0,
    MOST_SUGGESTIONS,
  );
}
