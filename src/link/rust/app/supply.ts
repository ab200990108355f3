// Whether the calls that manage a state, or register a plugin, serve a place that needs it.
import type { Platform } from '../../../model/basics.js';
import { once } from '../../../support/once.js';
import type { App } from '../../../workspace/types.js';
import { entryPointsOf, isReached, platformsOf } from '../../reach/rust.js';
import type { CallSite, Code } from '../code.js';
import { placeOf, type RustFile } from '../files.js';
import type { FunctionDefinition } from '../language/definitions.js';
import type { RustCommand } from '../types.js';
import { functionsGivenTo, hookOf } from './running.js';
import type { Setup } from './setups.js';
import { Startup } from './startup.js';
import type { Lack, NeedSite } from './types.js';

/** A call, or a command that needs something for a parameter. */
export type Need = CallSite | FunctionDefinition;

export function fileOf(need: Need): RustFile {
  return 'module' in need ? need.module : need.file;
}

const MAX_CALLERS = 4;

function someOf<T>(items: Iterable<T>, test: (item: T) => boolean): boolean {
  for (const item of items) if (test(item)) return true;
  return false;
}

export class Supply {
  private readonly startups: () => Startup[];

  constructor(
    readonly code: Code,
    readonly app: App,
    private readonly setups: Setup[],
    readonly commands: ReadonlyMap<FunctionDefinition, RustCommand[]>,
  ) {
    const own = setups.filter(({ call, ofApp, replaced }) => ofApp && !replaced && this.holds(call));
    this.startups = once(() => own.map((setup) => new Startup(code, app, setup, setups, commands)));
  }

  holds(need: Need): boolean {
    return fileOf(need).apps.includes(this.app);
  }

  /** Undefined when the need may be met. */
  lackOf(need: Need, suppliers: CallSite[]): Lack | undefined {
    const needed = this.platformsOf(need);
    const [first] = suppliers;
    if (needed.length === 0) return undefined;
    if (!first) return { why: 'absent' };
    const reached = suppliers.filter((call) => isReached(this.code, call));
    const live = reached.filter((call) => !this.lostWith(call, 0));
    const meant = live[0] ?? reached[0] ?? first;
    const at = placeOf(meant.module, meant.fact);
    if (live.length === 0) {
      const lost = this.lostWith(meant, 0)?.call;
      if (lost) return { why: 'overwritten', at, setup: placeOf(lost.module, lost.fact) };
      // Where neither is reached, they may still work together.
      return this.siteOf(need).unreached ? undefined : { why: 'unreached', at };
    }
    const early =
      'module' in need
        ? this.startups()
            .map((startup) => startup.tooEarly(need, live))
            .find(Boolean)
        : undefined;
    if (early) {
      const guarded = early.route.length > 0 && [...early.route, early.call].some(({ fact }) => fact.guarded);
      return { why: 'late', at, guarded };
    }
    const served = new Set(live.flatMap((call) => platformsOf(this.code, call)));
    const platforms = needed.filter((platform) => !served.has(platform));
    return platforms.length > 0 ? { why: 'platform', at, platforms } : undefined;
  }

  siteOf(need: Need): NeedSite {
    const isCall = 'module' in need;
    const starts = isCall ? [...entryPointsOf(this.code, need)] : [need];
    const commands = starts.map((start) => start && this.commands.get(start));
    const onlyCommands = commands.length > 0 && commands.every((own) => own !== undefined);
    return {
      ...placeOf(fileOf(need), need.fact),
      apps: fileOf(need).apps,
      symbol: (isCall ? this.code.functionAround(need) : need)?.fact.name ?? '',
      unreached: starts.length === 0,
      commands: onlyCommands ? commands.flat() : undefined,
    };
  }

  private platformsOf(need: Need): Platform[] {
    const isListed = (start: FunctionDefinition | undefined, platform: Platform): boolean =>
      (start && this.commands.get(start)?.some(({ platforms }) => platforms.includes(platform))) ?? true;
    if (!('module' in need)) return this.app.platforms.filter((platform) => isListed(need, platform));
    const isDead = !isReached(this.code, need);
    return platformsOf(this.code, need).filter(
      (platform) =>
        this.app.platforms.includes(platform) &&
        (isDead || someOf(entryPointsOf(this.code, need, platform), (start) => isListed(start, platform))),
    );
  }

  /** The replaced `setup` that alone leads to a call. */
  private lostWith(call: CallSite, depth: number): Setup | undefined {
    const { code } = this;
    const lost = this.setups.filter(({ replaced }) => replaced?.always);
    const around = code.functionAround(call);
    if (lost.length === 0 || !around || depth > MAX_CALLERS) return undefined;
    const holder = lost.find((setup) =>
      hookOf(code, setup.call).calls.some(({ fact }) => fact === call.fact),
    );
    if (holder && functionsGivenTo(code, holder.call).length === 0) return holder;
    const callers = code
      .callsNamed(around.fact.name ?? '')
      .filter((one) => code.targetsOf(one).targets.includes(around));
    const holders = [
      ...(holder ? [holder] : []),
      ...callers.map((caller) => this.lostWith(caller, depth + 1)),
    ];
    return holders.every(Boolean) ? holders[0] : undefined;
  }
}
