// Which capabilities each platform's config enables.
import type { Platform } from '../model/basics.js';
import { getOrCreate, groupBy } from '../support/collections.js';
import { nearest } from '../support/nearest.js';
import type { App } from '../workspace/types.js';
import type { CapabilityFiles, Declared } from './capability-files.js';
import { type ConfigList, listFor, listIn } from './configs.js';
import type { Sources } from './sources.js';
import type { AclFault, Capability } from './types.js';

const LIST_KEYS = ['app', 'security', 'capabilities'];

export interface Enabled {
  /** Each capability, still without grants, and what it was made from. */
  capabilities: Map<Capability, Declared>;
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

function remedyForUnknown(identifier: string, files: CapabilityFiles): string {
  if (files.passedOver.some((capability) => capability.identifier === identifier))
    return 'Turn on the "config-json5" feature of tauri-build, or Tauri passes over the JSON5 file that defines it.';
  const byFileName = files.found.find(({ path }) => path.replace(/\.\w+$/, '').endsWith(`/${identifier}`));
  const meant =
    byFileName?.identifier ??
    nearest(
      identifier,
      files.found.map((found) => found.identifier),
    );
  return `${meant ? `Write "${meant}"` : 'Remove it, or add such a capability'}. The list names identifiers, not files.`;
}

function listFaults(sources: Sources, { file, items }: ConfigList, files: CapabilityFiles): AclFault[] {
  const known = new Set(files.found.map(({ identifier }) => identifier));
  const seen = new Set<string>();
  return items.flatMap((subject, index): AclFault | [] => {
    if (typeof subject !== 'string') return [];
    const repeated = seen.has(subject);
    seen.add(subject);
    if (!repeated && (known.has(subject) || files.gap)) return [];
    return {
      ...sources.locatorOf(file)(items, index),
      path: file.path,
      rule: 'invalid_capability',
      subject,
      message: repeated
        ? `The config lists the capability "${subject}" twice.`
        : `The config enables the capability "${subject}", which no file defines.`,
      remedy: repeated ? 'Remove this entry.' : remedyForUnknown(subject, files),
    };
  });
}

function duplicateFaults(found: Declared[]): AclFault[] {
  return [...groupBy(found, ({ identifier }) => identifier)].flatMap(([subject, [first, ...others]]) =>
    others.map(({ path, line, column }): AclFault => ({
      path,
      line,
      column,
      rule: 'invalid_capability',
      subject,
      message: `The capability "${subject}" is already defined in ${first?.path}.`,
      remedy: 'Give one of them another identifier.',
    })),
  );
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
    faults: [
      ...duplicateFaults(files.found),
      ...[...usedLists.values()].flatMap((list) => listFaults(sources, list, files)),
    ],
  };
}
