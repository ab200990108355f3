// The commands that calls into the official JS packages send.
import type { ApiCall } from '../link/frontend/types.js';
import type { Program } from '../link/types.js';
import { placeKey } from '../model/basics.js';
import { getOrCreate } from '../support/collections.js';
import type { App, Package } from '../workspace/types.js';
import { targetOf } from './catalogue/api.js';
import { type ApiEntry, type PackageData, packageData } from './catalogue/data.js';
import { type Choice, chooseVersions } from './catalogue/versions.js';
import type { ApiNeed } from './types.js';

const API = '@tauri-apps/api';
const PLUGIN_HOLE = '{plugin}';
/** A window's own object raises these, without asking Tauri. */
const LOCAL_EVENTS = ['tauri://created', 'tauri://error'];

function parseCall({ module, chain }: ApiCall): { name: string; module: string; chain: string[] } {
  const [scope, name, submodule] = module.split('/');
  const parsed = { name: `${scope}/${name}`, module: '', chain };
  if (parsed.name !== API) return parsed;
  if (submodule) return { ...parsed, module: submodule.replace(/\.\w+$/, '') };
  return { ...parsed, module: chain[0] ?? '', chain: chain.slice(1) };
}

/** Undefined when the package is for another major version of Tauri. */
function choiceFor(
  data: PackageData,
  name: string,
  owners: (Package | undefined)[],
  app: App,
): Choice | undefined {
  const owner = owners.find((candidate) => candidate && Object.hasOwn(candidate.dependencies, name));
  const locked = owner?.lockedVersion(name);
  const requirement = owner?.dependencies[name];
  const major = /^[\^~=v]?(\d+)/.exec(locked ?? requirement ?? '')?.[1];
  if (major === (app.tauriMajor === 1 ? '2' : '1')) return undefined;
  // The catalogue holds one release of the first API, whose allowlist entries never changed their meaning.
  if (app.tauriMajor === 1) return { versions: data.versions };
  if (owner)
    return chooseVersions(
      data,
      locked,
      /^(?:latest|catalog:.*)$/.test(requirement ?? '') ? '*' : (requirement ?? '*'),
    );
  // With no package, the code comes from the crate, which has the same minor version.
  const crate = name === API ? 'tauri' : name.replace('@tauri-apps/', 'tauri-');
  const dependency = app.crate.dependencies.find(({ packageName }) => packageName === crate);
  return chooseVersions(data, undefined, /^\d+\.\d+/.exec(dependency?.lockedVersion ?? '')?.[0] ?? '*');
}

interface Circumstances {
  /** The names of the events that the call is known to be for. */
  events: string[] | undefined;
  isRefused(invokeKey: string): boolean;
}

/** A function such as `checkPermissions` sends to the plugin that its first argument names. */
function forPlugin(entry: ApiEntry, plugin: string | undefined): ApiEntry {
  if (!entry.ways?.flat().some((key) => key.includes(PLUGIN_HOLE))) return entry;
  if (plugin === undefined) return {};
  return { ways: entry.ways.map((way) => way.map((key) => key.split(PLUGIN_HOLE).join(plugin))) };
}

function commandsOf(
  variants: ApiEntry[],
  call: ApiCall,
  { events, isRefused }: Circumstances,
): ApiNeed['commands'] {
  const newest = variants.at(-1) ?? {};
  if (newest.keepsLocalEvents && events?.every((name) => LOCAL_EVENTS.includes(name))) return [];
  const ways = variants.flatMap(({ ways = [[]], unlessPrevented = [] }) =>
    ways.map((way) => (call.preventsDefault === false ? [...way, ...unlessPrevented] : way)),
  );
  const isSure = !newest.keepsLocalEvents || events !== undefined;
  const usual = ways.at(-1) ?? [];
  const possible = variants.flatMap(({ maybe = [], unlessPrevented = [] }) =>
    call.preventsDefault ? maybe : [...unlessPrevented, ...maybe],
  );
  return [...new Set([...usual, ...ways.flat(), ...possible])].map((invokeKey) => ({
    invokeKey,
    certain:
      isSure &&
      usual.includes(invokeKey) &&
      ways.every((way) => way.includes(invokeKey) || way.some(isRefused)),
  }));
}

/** `isRefused` says that nothing in the app allows a command. */
export function apiNeedsOf(
  { workspace, frontend }: Program,
  app: App,
  isRefused: (invokeKey: string) => boolean,
): ApiNeed[] {
  const choices = new Map<string, Choice | null>();
  const eventsAt = new Map<string, string[]>();
  for (const site of frontend.events) getOrCreate(eventsAt, placeKey(site), () => []).push(site.name);

  return frontend.apiCalls.flatMap((call) => {
    const { name, module, chain } = parseCall(call);
    const data = call.apps.includes(app) ? packageData(name, app.tauriMajor) : undefined;
    if (!data) return [];
    const owner = workspace.packageOf(call.path);
    const choice = getOrCreate(choices, `${name} ${owner?.dir}`, () => {
      const owners = [owner, app.frontendPackage, workspace.packageOf('package.json')];
      return choiceFor(data, name, owners, app) ?? null;
    });
    const target = choice && targetOf(data, choice.versions, module, chain);
    if (!target) return [];
    const variants = target.variants.map((entry) => forPlugin(entry, call.firstText));
    const commands = commandsOf(variants, call, { events: eventsAt.get(placeKey(call)), isRefused });
    const { displayName } = target;
    return commands.length > 0 ? { call, displayName, commands, standIn: choice.standIn } : [];
  });
}
