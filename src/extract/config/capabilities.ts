import { type Platform, PLATFORMS, type Position } from '../../model/basics.js';
import { DataError, parseData } from '../../support/data-formats.js';
import { isObject, type JsonValue, listAt, textAt, textsAt, valueAt } from '../../support/json.js';
import { nearest } from '../../support/nearest.js';
import { type Locate, locatorFor } from './positions.js';
import { type Scope, scopeOf } from './scope.js';

export interface CapabilityFact extends Position {
  identifier: string;
  description?: string;
  windows: LabelPatternFact[];
  webviews: LabelPatternFact[];
  local: boolean;
  remoteUrls: string[];
  /** Absent means all. */
  platforms?: Platform[];
  permissions: (Position & { name: string; scope: Scope })[];
}

export interface LabelPatternFact extends Position {
  pattern: string;
}

/** Something that Tauri's parser rejects. */
export interface Flaw extends Position {
  subject: string;
  message: string;
  remedy: string;
  /** For a misspelt platform, the one that it resembles. */
  platform?: Platform;
}

export interface CapabilityFacts {
  capabilities: CapabilityFact[];
  flaws: Flaw[];
  /** False when a part could not be read, so that it may grant more. */
  complete: boolean;
}

const LIST_KEYS = ['permissions', 'windows', 'webviews', 'platforms'];

/** What is wrong with a capability's shape, as the end of a sentence. */
function shapeFault(value: JsonValue): string | undefined {
  if (textAt(value, 'identifier') === undefined) return 'has no "identifier"';
  if (valueAt(value, 'permissions') === undefined) return 'has no "permissions" list';
  const notList = LIST_KEYS.find((key) => !Array.isArray(valueAt(value, key) ?? []));
  if (notList) return `has a "${notList}" that is not a list`;
  if (valueAt(value, 'remote') != null && !Array.isArray(valueAt(value, 'remote', 'urls')))
    return 'has a "remote" without a "urls" list';
  const isNamed = (entry: JsonValue): boolean => (textAt(entry) ?? textAt(entry, 'identifier')) !== undefined;
  return listAt(value, 'permissions').every(isNamed) ? undefined : 'has a permission without an "identifier"';
}

/** A misspelt name is a flaw, and counts as the platform that it resembles. */
function platformsOf(value: JsonValue, locate: Locate, flaws: Flaw[]): Platform[] | undefined {
  const names = valueAt(value, 'platforms');
  if (!Array.isArray(names)) return undefined;
  return names.flatMap((entry, index) => {
    const name = textAt(entry) ?? JSON.stringify(entry);
    const meant = nearest(name, PLATFORMS) as Platform | undefined;
    if (meant !== name) {
      flaws.push({
        ...locate(names, index),
        subject: name,
        platform: meant,
        message: `"${name}" is not a platform that Tauri knows.`,
        remedy: meant ? `Write "${meant}".` : `Write one of ${PLATFORMS.join(', ')}.`,
      });
    }
    return meant ?? [];
  });
}

function labelPatterns(list: JsonValue[], locate: Locate): LabelPatternFact[] {
  return list.flatMap((pattern, index) =>
    typeof pattern === 'string' ? { pattern, ...locate(list, index) } : [],
  );
}

function capabilityOf(value: JsonValue, locate: Locate, flaws: Flaw[]): CapabilityFact {
  const entries = listAt(value, 'permissions');
  return {
    ...locate(value, 'identifier'),
    identifier: textAt(value, 'identifier') ?? '',
    description: textAt(value, 'description'),
    windows: labelPatterns(listAt(value, 'windows'), locate),
    webviews: labelPatterns(listAt(value, 'webviews'), locate),
    local: valueAt(value, 'local') !== false,
    remoteUrls: textsAt(value, 'remote', 'urls'),
    platforms: platformsOf(value, locate, flaws),
    permissions: entries.map((entry, index) => ({
      ...(isObject(entry) ? locate(entry, 'identifier') : locate(entries, index)),
      name: textAt(entry) ?? textAt(entry, 'identifier') ?? '',
      scope: scopeOf(entry),
    })),
  };
}

/** Reads parsed capabilities, from a file of their own or from a config. */
export function capabilitiesIn(values: JsonValue[], locate: Locate): CapabilityFacts {
  const facts: CapabilityFacts = { capabilities: [], flaws: [], complete: true };
  for (const value of values) {
    const fault = shapeFault(value);
    if (!fault) {
      facts.capabilities.push(capabilityOf(value, locate, facts.flaws));
      continue;
    }
    facts.complete = false;
    facts.flaws.push({
      ...locate(value, 'identifier'),
      subject: textAt(value, 'identifier') ?? 'identifier',
      message: `The capability ${fault}.`,
      remedy: 'Give it the shape { "identifier": "…", "windows": […], "permissions": […] }.',
    });
  }
  return facts;
}

function readFile(path: string, text: string, root: JsonValue): CapabilityFacts {
  const list = valueAt(root, 'identifier') === undefined ? (valueAt(root, 'capabilities') ?? root) : root;
  return capabilitiesIn(Array.isArray(list) ? list : [root], locatorFor(path, text, root));
}

/** What a JSON file with comments or trailing commas means to say. */
function readLeniently(path: string, text: string): CapabilityFacts | undefined {
  try {
    return path.endsWith('.json') ? readFile(path, text, parseData(text, 'json5')) : undefined;
  } catch (error) {
    if (error instanceof DataError) return undefined;
    throw error;
  }
}

/** A file holds one capability, a list, or `{ capabilities: […] }`. `error` is set when it cannot be read. */
export function extractCapabilities(path: string, text: string): CapabilityFacts & { error?: DataError } {
  const format = path.endsWith('.toml') ? 'toml' : path.endsWith('.json5') ? 'json5' : 'json';
  try {
    return readFile(path, text, parseData(text, format));
  } catch (error) {
    if (!(error instanceof DataError)) throw error;
    const flaw = {
      ...error.position,
      subject: 'syntax',
      message: `The capability file is ${error.message}.`,
      remedy: 'Mend the syntax at this place.',
    };
    const meant = readLeniently(path, text);
    return meant
      ? { ...meant, flaws: [flaw, ...meant.flaws] }
      : { capabilities: [], flaws: [flaw], complete: false, error };
  }
}
