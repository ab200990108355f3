// The commands that a window's code sends, and what may send more.
import { callersOf } from '../../acl/callers.js';
import { asPattern, coverageOf } from '../../acl/label-patterns.js';
import { type SentCommand, sentCommands } from '../../acl/sent-commands.js';
import type { AppAcl, AppWindow } from '../../acl/types.js';
import type { Unit } from '../../link/frontend/types.js';
import type { DynamicSite } from '../../link/sites.js';
import type { Program } from '../../link/types.js';
import type { Platform } from '../../model/basics.js';
import { sortedUnique } from '../../support/collections.js';
import { oncePer } from '../../support/once.js';
import { plural } from '../../support/terminal.js';
import { ABILITIES, grantsPower } from '../catalogue.js';

/** What a script of Tauri or a plugin sends besides, wherever the first command is used. */
const COMPANIONS = new Map([
  ['data-tauri-drag-region', 'plugin:window|internal_toggle_maximize'],
  ['A notification', 'plugin:notification|is_permission_granted'],
]);
const MOST_NAMED = 5;

export interface Needs {
  /** The window's code may send these. */
  sent: Set<string>;
  /** Of those, the ones that it surely sends and that no window may. `check` reports them. */
  lacking: string[];
}

/** A command that reaches beyond the app is for a person to grant, with its scope. */
export function isHarmless(command: string): boolean {
  return !grantsPower(command) && !ABILITIES.get(command)?.scope;
}

function some(names: string[]): string {
  return names.slice(0, MOST_NAMED).join(', ') + (names.length > MOST_NAMED ? ', …' : '');
}

export class AppNeeds {
  private readonly calls: SentCommand[];
  private readonly dynamic: DynamicSite[];
  private readonly callers = oncePer((unit: Unit) => callersOf(this.program, this.acl, unit));

  constructor(
    private readonly program: Program,
    private readonly acl: AppAcl,
  ) {
    // Most calls are of the app's own commands, and it costs time to find their windows.
    const open = new Set(acl.open.local);
    this.calls = sentCommands(program, acl).filter(
      ({ dormant, invokeKey }) => !dormant && !open.has(invokeKey),
    );
    this.dynamic = program.frontend.dynamic.filter(
      ({ what, apps }) => what === 'invoke' && apps.includes(acl.app),
    );
  }

  /** With no window, any of the app's code may run. */
  of(window: AppWindow | undefined, platform: Platform): Needs {
    const calls = this.calls.filter(
      ({ site, platforms }) =>
        (platforms?.includes(platform) ?? true) &&
        (!window || this.callers(site.unit).possible.includes(window)),
    );
    const isSure = ({ site, certain, doubt }: SentCommand): boolean =>
      certain && !doubt && !site.guess && (!window || this.callers(site.unit).sure.includes(window));
    const lacking = sortedUnique(calls.filter(isSure).map(({ invokeKey }) => invokeKey));
    return {
      sent: new Set(
        calls.flatMap(({ invokeKey, through = '' }) => [invokeKey, COMPANIONS.get(through) ?? invokeKey]),
      ),
      lacking: lacking.filter(this.isGrantedNowhere),
    };
  }

  /** Whether a call whose name is only partly known may mean the command. */
  mayBeMeant(invokeKey: string): boolean {
    const patterns = this.dynamic.flatMap(({ pattern }) => (pattern ? asPattern(pattern) : []));
    return (
      coverageOf(
        patterns.filter((pattern) => pattern !== '*'),
        invokeKey,
      ) === 'always'
    );
  }

  /** A sentence for each kind of code whose calls are not known. */
  unseen(): string[] {
    const { app } = this.acl;
    const places = this.dynamic.map(({ path, line }) => `${path}:${line}`);
    const packages = sortedUnique(
      this.program.frontend.tauriImports
        .filter(({ specifier, apps }) => !specifier.startsWith('@tauri-apps/') && apps.includes(app))
        .map(({ specifier }) => specifier),
    );
    return [
      places.length > 0 && `The command of ${plural(places.length, 'call')} is not known: ${some(places)}.`,
      packages.length > 0
        ? `Calls inside packages are not seen, such as ${some(packages)}.`
        : 'Calls inside packages other than those of Tauri are not seen.',
    ].filter((sentence) => typeof sentence === 'string');
  }

  private readonly isGrantedNowhere = oncePer((invokeKey: string): boolean => {
    const { app, access } = this.acl;
    return access.every(({ label }) =>
      app.platforms.every(
        (platform) => this.acl.decide(invokeKey, label, platform).verdict === 'not_granted',
      ),
    );
  });
}
