import type { Snapshot } from '../../scan/pipeline.js';
import { sortedUnique } from '../../support/collections.js';
import { childOf } from '../../workspace/paths.js';
import type { App } from '../../workspace/types.js';
import { OutlineBuilder } from './builder.js';
import { Commands } from './commands.js';
import { Events } from './events.js';
import { Findings } from './findings.js';
import { Permissions } from './permissions.js';
import { addSites } from './sites.js';
import type { AppNames, Offer, Outline } from './types.js';
import { wrappersOfSinks } from './wrappers.js';

function pathsOf({ acl }: Snapshot, app: App): Pick<AppNames, 'folders' | 'capabilityPaths'> {
  const { crate, frontendDir, configPaths } = app;
  const known = acl.apps.get(app)?.capabilities.map(({ path }) => path) ?? [];
  return {
    folders: [crate.dir, frontendDir ?? crate.dir],
    capabilityPaths: sortedUnique([childOf(crate.dir, 'capabilities'), ...configPaths, ...known]),
  };
}

/** `openPaths` are the files whose text the editor may go on to change. */
export function outlineOf(snapshot: Snapshot, openPaths: Iterable<string>, showsInfos: boolean): Outline {
  const { program, bundle } = snapshot;
  const builder = new OutlineBuilder(snapshot);
  const { outline } = builder;
  for (const path of openPaths) if (program.workspace.has(path)) builder.textOf(path);

  const [commands, events, permissions] = [
    new Commands(builder),
    new Events(builder),
    new Permissions(builder),
  ];
  addSites(builder, [...commands.sites(), ...events.sites()]);
  events.link();
  const wrappers = [...outline.wrappers, ...wrappersOfSinks(program.frontend)];
  outline.wrappers = [...new Map(wrappers.map((wrapper) => [JSON.stringify(wrapper), wrapper])).values()];

  // A name with a mask in it would be of no use.
  const fit = (offers: Offer[]): Offer[] => offers.filter(({ name }) => builder.redact(name) === name);
  const { apps } = program.workspace;
  outline.apps = (apps.length > 0 ? apps : [undefined]).map((app) => ({
    ...(app ? pathsOf(snapshot, app) : { folders: [], capabilityPaths: [] }),
    command: fit([...commands.offers(app), ...(app ? permissions.commandOffers(app) : [])]),
    event: fit(events.offers(app)),
    permission: fit(app ? permissions.offers(app) : []),
  }));

  const findings = new Findings(builder);
  const shown = bundle.warnings.filter(({ severity }) => showsInfos || severity !== 'info');
  outline.findings = shown.flatMap((finding) => findings.of(finding) ?? []);
  return outline;
}
