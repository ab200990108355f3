// Which capabilities each platform's config enables.
import type { Platform } from '../model/basics.js';
import { getOrCreate, groupBy } from '../support/collections.js';
import { nearest } from '../support/nearest.js';
import type { App } from '../workspace/types.js';
import type { CapabilityFiles, Declared } from './capability-files.js';
import { type ConfigList, listFor, listIn } from './configs.js';
import type { AclFault } from './fault-types.js';
import type { Sources } from './sources.js';
import type { Capability } from './types.js';

const LIST_KEYS = ['app', 'security', 'capabilities'];

export interface Enabled {
  /** Each capability, still without grants, and what it was made from. */
  capabilities: Map<Capability, Declared>;
  isListed: boolean;
  faults: AclFault[];
}

/** An empty list enables every file. */
function enabledBy(list: ConfigList | undefined, files: CapabilityFiles): Declared[] {
  if (!list?.items.length) return files.found;
  const inline = files.inlineIn(list).values();
  const found = groupBy(files.found, ({ identifier }) => identifier);
  const entries = list.items.flatMap((item) => {
    const named = typeof item === 'string' ? found.get(item) : [inline.next().value].filter((next) => !!next);
    return named?.[0] ? [[named[0].identifier, named] as const] : [];
  });
  // Of two entries with one identifier, the later wins.
  return [...new Map(entries).values()].flat();
}

/** The identifier that an unknown one most likely means. People often list a file's name. */
function suggestionFor(identifier: string, found: Declared[]): string | undefined {
  const byFileName = found.find(({ path }) => path.replace(/\.\w+$/, '').endsWith(`/${identifier}`));
  const known = found.map((capability) => capability.identifier);
  return byFileName?.identifier ?? nearest(identifier, known);
}

function listFaults(sources: Sources, { file, items }: ConfigList, files: CapabilityFiles): AclFault[] {
  const known = new Set(files.found.map(({ identifier }) => identifier));
  const seen = new Set<string>();
  return items.flatMap((identifier, index): AclFault | [] => {
    if (typeof identifier !== 'string') return [];
    const repeated = seen.has(identifier);
    seen.add(identifier);
    if (!repeated && (known.has(identifier) || files.gap)) return [];
    const entry = { ...sources.locatorOf(file)(items, index), path: file.path, identifier };
    if (repeated) return { ...entry, kind: 'listed_twice' };
    if (files.passedOver.some((capability) => capability.identifier === identifier))
      return { ...entry, kind: 'needs_json5' };
    return { ...entry, kind: 'undefined_capability', meant: suggestionFor(identifier, files.found) };
  });
}

function duplicateFaults(found: Declared[]): AclFault[] {
  const firstPaths = new Map<string, string>();
  return found.flatMap(({ path, line, column, identifier }): AclFault | [] => {
    const firstPath = firstPaths.get(identifier);
    if (firstPath !== undefined) return { path, line, column, kind: 'defined_twice', identifier, firstPath };
    firstPaths.set(identifier, path);
    return [];
  });
}

export function enabledCapabilities(sources: Sources, app: App, files: CapabilityFiles): Enabled {
  const made = new Map<Declared, Capability>();
  const capabilityOf = (declared: Declared): Capability =>
    getOrCreate(made, declared, () => {
      const { path, line, column, identifier, description, local, remoteUrls } = declared;
      return {
        ...{ path, line, column, identifier, description, local, remoteUrls },
        windows: declared.windows.map(({ pattern }) => pattern),
        webviews: declared.webviews.map(({ pattern }) => pattern),
        labels: [...declared.windows, ...declared.webviews],
        activeOn: [],
        possibleOn: [],
        addedByCode: false,
        disabledBecause: 'not_listed',
        grants: [],
      };
    });
  const enable = (declared: Declared, platform: Platform, by: 'config' | 'flavour' | 'code'): void => {
    const capability = capabilityOf(declared);
    if (by === 'code' && capability.activeOn.length === 0) capability.addedByCode = true;
    capability.disabledBecause = undefined;
    if (declared.platforms?.includes(platform) === false) return;
    if (!capability.possibleOn.includes(platform)) capability.possibleOn.push(platform);
    if (by !== 'flavour' && !capability.activeOn.includes(platform)) capability.activeOn.push(platform);
  };

  files.found.forEach(capabilityOf);
  for (const declared of files.passedOver) capabilityOf(declared).disabledBecause = 'json5_feature';
  const lists = new Map(app.platforms.map((platform) => [platform, listFor(app, platform, LIST_KEYS)]));
  for (const [platform, list] of lists)
    for (const declared of enabledBy(list, files)) enable(declared, platform, 'config');
  const byFlavours = app.flavours.flatMap((flavour) => {
    const list = listIn(flavour, LIST_KEYS);
    return list ? enabledBy(list, files) : [];
  });
  for (const platform of app.platforms) {
    for (const declared of byFlavours) enable(declared, platform, 'flavour');
    for (const declared of files.addedByCode) enable(declared, platform, 'code');
  }

  const usedLists = new Map(
    [...lists.values()].flatMap((list) => (list ? [[list.file, list] as const] : [])),
  );
  return {
    capabilities: new Map([...made].map(([declared, capability]) => [capability, declared])),
    isListed: [...usedLists.values()].some(({ items }) => items.length > 0),
    faults: [
      ...duplicateFaults(files.found),
      ...[...usedLists.values()].flatMap((list) => listFaults(sources, list, files)),
    ],
  };
}
