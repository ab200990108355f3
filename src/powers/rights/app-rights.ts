// Turns a granted command and its scope into rights.
import type { BuildConfig } from '../../acl/configs.js';
import { splitInvokeKey } from '../../acl/names.js';
import type { Machine } from '../../acl/scopes/folders.js';
import { guardsDots, keyOf, machineOf, settingOf } from '../../acl/scopes/settings.js';
import { checksOpenByDefault } from '../../acl/scopes/shell.js';
import type { AppAcl } from '../../acl/types.js';
import type { RustApp } from '../../link/rust/types.js';
import type { Program } from '../../link/types.js';
import type { Platform } from '../../model/basics.js';
import type { JsonValue } from '../../support/json.js';
import { oncePer } from '../../support/once.js';
import { ASSET_PROTOCOL } from '../catalogue.js';
import { ALLOWED_BY_RUST, withDotSwitch } from '../scopes/paths.js';
import { shellTarget } from '../scopes/programs.js';
import { readerOf } from '../scopes/readers.js';
import type { Right, Source } from '../types.js';
import { Abilities } from './abilities.js';
import { configSource } from './config-source.js';

interface Allowed {
  value: JsonValue;
  sources: Source[];
  condition?: string;
}

export interface Scoped extends Omit<Right, 'ability' | 'entry' | 'denies'> {
  allow: Allowed[];
  deny: JsonValue[];
}

export class AppRights {
  readonly rust: RustApp | undefined;
  readonly abilities: Abilities;
  readonly machineOn = oncePer((platform: Platform): Machine =>
    machineOf(this.acl.app, this.acl.app.configFor(platform), platform),
  );

  constructor(
    readonly program: Program,
    readonly acl: AppAcl,
  ) {
    this.rust = program.rust.apps.get(acl.app);
    this.abilities = new Abilities(this.rust);
  }

  ofCommand({ allow, deny, ...right }: Scoped, build?: BuildConfig): Right[] {
    const abilities = this.abilities.of(right.command);
    const bare = [right, ...abilities.map((ability) => ({ ...right, ability }))];
    // An app's command gives its entries a meaning that the scan does not know.
    const ability = abilities.find(({ effect }) => !effect);
    const entries =
      ability?.scope === 'path'
        ? this.pathEntries(right.command, allow, build)
        : ability?.scope === 'shell target'
          ? this.shellTargets(build)
          : allow;
    const scoped = entries
      .filter(({ value }) => readerOf(ability).text(value) !== undefined)
      .map(({ value, sources, condition }) => ({
        ...right,
        ...{ ability, entry: value, denies: deny },
        condition: right.condition ?? condition,
        sources: [...sources, ...right.sources],
      }));
    return [...bare, ...scoped];
  }

  private pathEntries(command: string, allow: Allowed[], build: BuildConfig | undefined): Allowed[] {
    const { app } = this.acl;
    const scope =
      command === ASSET_PROTOCOL ? 'asset' : splitInvokeKey(command).route === 'opener' ? 'opener' : 'fs';
    const guards = build && guardsDots(app, build.value, scope);
    const widenings = this.program.rust.scopes.widenings.filter(
      ({ apps, scopes }) => apps.includes(app) && scopes.some((one) => one === scope),
    );
    const sources = widenings.map(({ path, line }) => ({
      name: 'Rust',
      source_path: path,
      line_start: line,
    }));
    return [
      ...allow.map((entry) => ({ ...entry, value: withDotSwitch(entry.value, guards) })),
      ...(sources.length > 0 ? [{ value: ALLOWED_BY_RUST, sources }] : []),
    ];
  }

  /** The shell's `open` ignores a capability's scope. */
  private shellTargets(build: BuildConfig | undefined): Allowed[] {
    const { app } = this.acl;
    const setting = build && settingOf(app, build.value, 'open');
    if (setting === false) return [];
    const isChecked = app.tauriMajor === 1 || checksOpenByDefault(app, setting);
    const pattern = typeof setting === 'string' ? setting : isChecked || '.*';
    const sources = build && setting !== undefined ? [configSource(build, keyOf(app, 'open') ?? '')] : [];
    return [{ value: shellTarget(pattern, app.tauriMajor), sources }];
  }
}
