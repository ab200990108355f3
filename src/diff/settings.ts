// Both sides are read with the same settings, so that an edit of the config neither hides nor makes a change.
import path from 'node:path';
import { BufferedSource } from '../file-source/buffers.js';
import { storedFile } from '../file-source/git.js';
import type { Settings } from '../model/settings.js';
import { rankOf } from '../model/severity.js';
import { RULES } from '../rules/registry.js';
import { sortedUnique } from '../support/collections.js';
import { decodeText } from '../support/decode.js';
import { UserError } from '../support/errors.js';
import { realPath } from '../support/real-path.js';
import { DEFAULT_CONFIG_PATH, loadSettings, type SettingsOverrides } from '../workspace/settings.js';
import type { Pair, Revision } from './revisions.js';

/** A file that is given as `--config` may be one that the commits hold, and so differ between them. */
function settingsOf({ source, commit }: Revision, overrides: SettingsOverrides): Settings {
  const { config } = overrides;
  const stored =
    config !== undefined && commit ? storedFile(realPath(path.resolve(config)), commit) : undefined;
  if (!stored) return loadSettings(overrides, source);
  const withConfig = new BufferedSource(source);
  withConfig.setBuffer(DEFAULT_CONFIG_PATH, decodeText(stored) ?? '');
  return loadSettings({ ...overrides, config: undefined }, withConfig);
}

/** Each side's own settings. An older config that is broken gives the defaults, since it can no longer be mended. */
export function settingsOfEach(
  { before, after }: Pair<Revision>,
  overrides: SettingsOverrides,
): Pair<Settings> {
  const newer = settingsOf(after, overrides);
  try {
    return { before: settingsOf(before, overrides), after: newer };
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    const blank = new BufferedSource(after.source);
    blank.setBuffer(DEFAULT_CONFIG_PATH, '');
    return { before: loadSettings({ ...overrides, config: undefined }, blank), after: newer };
  }
}

/** Patterns in `.gitignore` syntax that match only what both lists match. */
function inBoth(one: string[], other: string[]): string[] {
  if (one.join('\n') === other.join('\n')) return one;
  const exceptions = [...one, ...other].filter((pattern) => pattern.startsWith('!'));
  return [...one.filter((pattern) => other.includes(pattern)), ...exceptions];
}

function graverLevels({ before, after }: Pair<Settings>): Settings['rules'] {
  // A name that only the newer config has stays, so that a wrong one is reported.
  const levels = new Map(Object.entries(after.rules));
  for (const { name, severity } of RULES) {
    const rank = (level: Settings['rules'][string] = severity): number =>
      level === 'off' ? -1 : rankOf(level);
    const [older, newer] = [before.rules[name], after.rules[name]];
    const level = rank(older) > rank(newer) ? older : newer;
    if (level) levels.set(name, level);
    else levels.delete(name);
  }
  return Object.fromEntries(levels);
}

/** Settings that scan, report and redact whatever either side's would. */
export function stricterOf(sides: Pair<Settings>): Settings {
  const { before, after } = sides;
  const either = (flag: Exclude<keyof Settings['scan'], 'exclude'>): boolean =>
    before.scan[flag] || after.scan[flag];
  return {
    ...after,
    scan: {
      ...after.scan,
      includeNodeModules: either('includeNodeModules'),
      includeTarget: either('includeTarget'),
      includeDist: either('includeDist'),
      includeVendor: either('includeVendor'),
      exclude: inBoth(before.scan.exclude, after.scan.exclude),
      redactSecrets: either('redactSecrets'),
      detectPhi: either('detectPhi'),
      readAllFiles: either('readAllFiles'),
    },
    privacy: { ...after.privacy, allowPaths: inBoth(before.privacy.allowPaths, after.privacy.allowPaths) },
    risk: {
      highKeywords: [...new Set([...after.risk.highKeywords, ...before.risk.highKeywords])],
      criticalKinds: [...new Set([...after.risk.criticalKinds, ...before.risk.criticalKinds])],
    },
    rules: graverLevels(sides),
  };
}

/** The keys of the config that decide what a scan sees and reports, with their values as text. */
function valuesOf({ scan, privacy, risk, rules }: Settings): Map<string, string> {
  const { exclude, includeNodeModules, includeTarget, includeDist, includeVendor } = scan;
  const { redactSecrets, detectPhi, failOnPhi } = scan;
  const folders = { exclude, includeNodeModules, includeTarget, includeDist, includeVendor };
  const tables = { scan: { ...folders, redactSecrets, detectPhi, failOnPhi }, privacy, risk, rules };
  return new Map(
    Object.entries(tables).flatMap(([table, values]) =>
      Object.entries(values).map(([key, value]) => [
        `${table}.${key.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`)}`,
        JSON.stringify(value),
      ]),
    ),
  );
}

export interface ChangedSetting extends Partial<Pair<string>> {
  key: string;
}

export function changedSettings(sides: Pair<Settings>): ChangedSetting[] {
  const [before, after] = [valuesOf(sides.before), valuesOf(sides.after)];
  return sortedUnique([...before.keys(), ...after.keys()])
    .map((key) => ({ key, before: before.get(key), after: after.get(key) }))
    .filter((setting) => setting.before !== setting.after);
}
