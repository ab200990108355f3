import { hash } from 'node:crypto';
import { isDeepStrictEqual } from 'node:util';
import { entryTexts } from '../../acl/scopes/entries.js';
import type { Machine } from '../../acl/scopes/folders.js';
import type { JsonValue } from '../../support/json.js';
import { oncePerObject } from '../../support/once.js';
import type { Ability, ScopeForm } from '../catalogue.js';
import type { ScopeReader } from '../types.js';
import { cspSources } from './csp.js';
import { paths } from './paths.js';
import { programs, shellTargets } from './programs.js';
import { links, origins, requests } from './urls.js';

const READERS: Record<ScopeForm, ScopeReader> = {
  path: paths,
  program: programs,
  request: requests,
  link: links,
  origin: origins,
  'shell target': shellTargets,
  'csp source': cspSources,
};

/** The app and other plugins give their entries a meaning of their own. */
const UNKNOWN_FORM: ScopeReader = {
  text: (entry) => entryTexts([entry])[0],
  danger: (_, usual) => usual,
  covers: (wide, narrow) => isDeepStrictEqual(wide, narrow),
  mayMeet: () => true,
};

export function readerOf(ability: Ability | undefined): ScopeReader {
  return ability?.scope ? READERS[ability.scope] : UNKNOWN_FORM;
}

export function overlap(reader: ScopeReader, a: JsonValue, b: JsonValue, machine: Machine): boolean {
  return reader.mayMeet?.(a, b, machine) ?? (reader.covers(a, b, machine) || reader.covers(b, a, machine));
}

/** A short key for a list of entries. */
export const digestOf = oncePerObject((entries: JsonValue[]) => hash('sha256', JSON.stringify(entries)));
