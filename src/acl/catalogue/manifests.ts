import {
  generatedPermissions,
  type PermissionFact,
  permissionSet,
} from '../../extract/config/permissions.js';
import { addTo } from '../../support/collections.js';
import type { Definition, Members } from '../manifest.js';
import { splitName } from '../names.js';
import { type CrateData, type History, valuesIn } from './data.js';
import type { Choice } from './versions.js';

const MEMBER_LISTS = ['allow', 'deny', 'includes'] as const;

/** One definition for all the versions that have it: the newest, and how the others differ. */
function merged(identifier: string, variants: Partial<PermissionFact>[]): Definition {
  const newest = { ...permissionSet(identifier, []), ...variants.at(-1) };
  if (variants.length === 1) return newest;
  const recent = new Set<string>();
  const former: Members = { allow: [], deny: [], includes: [] };
  for (const list of MEMBER_LISTS) {
    for (const member of new Set(variants.flatMap((variant) => variant[list] ?? []))) {
      if (!newest[list].includes(member)) former[list].push(member);
      else if (!variants.every((variant) => variant[list]?.includes(member))) recent.add(member);
    }
  }
  return { ...newest, recent, former };
}

function variantsOf<T>(data: CrateData, history: History<T>, { versions }: Choice): T[] {
  return [...new Set(valuesIn(data, history, versions))].filter((value) => value !== undefined);
}

/** A crate's definitions by plugin. `tauri` has several: `core`, `core:window` and so on. */
export function catalogueDefinitions(data: CrateData, choice: Choice): Map<string, Definition[]> {
  const variants = new Map<string, Partial<PermissionFact>[]>();
  for (const [key, history] of Object.entries(data.commands)) {
    const [plugin, command = ''] = key.split('|');
    if (variantsOf(data, history, choice).length === 0) continue;
    for (const fact of generatedPermissions(command)) variants.set(`${plugin}:${fact.identifier}`, [fact]);
  }
  for (const [name, history] of Object.entries(data.permissions)) {
    const written = variantsOf(data, history, choice);
    const isCurrent = valuesIn(data, history, choice.versions.slice(-1))[0] !== undefined;
    const generated = variants.get(name) ?? [];
    if (written.length > 0)
      variants.set(name, isCurrent ? [...generated, ...written] : [...written, ...generated]);
  }
  const byPlugin = new Map<string, Definition[]>();
  for (const [name, facts] of variants) {
    const { plugin, identifier } = splitName(name);
    addTo(byPlugin, plugin, merged(identifier, facts));
  }
  return byPlugin;
}
