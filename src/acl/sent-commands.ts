// Every command that an app's frontend sends: by name, through a package, or through an injected script.
import type { FrontendSite, InvokeSite } from '../link/frontend/types.js';
import type { Program } from '../link/types.js';
import type { Platform } from '../model/basics.js';
import { injectedNeedsOf } from './injected-scripts.js';
import type { AppAcl } from './types.js';

export interface SentCommand {
  site: FrontendSite;
  /** Set when the code names the command itself. */
  invoke?: InvokeSite;
  invokeKey: string;
  /** The package's function that sends it. */
  through?: string;
  /** False when the package sends it only for some arguments or versions. */
  certain: boolean;
  /** It lies in another package, and the app's own code never leads to it. */
  dormant: boolean;
  /** For what an injected script sends, the platforms that have the script. */
  platforms?: Platform[];
  /** Why the script may not send it. */
  doubt?: string;
}

/** The calls that the scripts of Tauri and its plugins make for an app's pages. */
export function injectedCalls(
  program: Program,
  { app, capabilities }: AppAcl,
): Omit<SentCommand, 'dormant'>[] {
  const isGranted = (key: string): boolean =>
    capabilities.some(({ grants }) => grants.some(({ permission }) => permission?.allows.includes(key)));
  return injectedNeedsOf(program, app)
    .filter(({ site }) => !program.reachIn(app).isForBrowser(site))
    .map(({ site, displayName, invokeKeys: [invokeKey = '', ...older], platforms }) => ({
      site,
      invokeKey,
      through: displayName,
      // The app may use an older version, whose command it grants.
      certain: !older.some(isGranted),
      platforms,
      doubt: site.doubt,
    }));
}

export function sentCommands(program: Program, acl: AppAcl): SentCommand[] {
  const { app, apiNeeds } = acl;
  const reach = program.reachIn(app);
  const direct = program.frontend.invokes
    .filter((site) => site.apps.includes(app))
    .map((site) => ({ site, invoke: site, invokeKey: site.invokeKey, certain: true }));
  const indirect = apiNeeds.flatMap(({ call, displayName, commands }) =>
    commands.map((command) => ({ site: call, through: displayName, ...command })),
  );
  const sending = new Set(apiNeeds.map(({ call }) => call));
  // These functions send nothing, but read what their plugin puts into the page.
  const readers = program.frontend.apiCalls
    .filter(
      (site) => site.module === '@tauri-apps/plugin-os' && site.apps.includes(app) && !sending.has(site),
    )
    .map((site) => ({ site, invokeKey: 'plugin:os|', certain: false }));
  return [...direct, ...indirect, ...readers, ...injectedCalls(program, acl)]
    .filter(({ site }) => !site.outsideTauri)
    .map((call) => ({ ...call, dormant: reach.isDormant(call.site) }));
}
