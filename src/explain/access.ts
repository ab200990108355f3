// Which windows may send a command, and why. The scan has decided; this finds the grants behind its answer.
import { getOrCreate, sortedUnique } from '../support/collections.js';
import type { Graph } from '../map/graph.js';
import type { Step, WindowRights } from '../map/types.js';
import { isAllowlistEntry, splitKey } from '../map/vocabulary.js';
import type { Hop, Ruling } from './types.js';

type Reason = Omit<Ruling, 'windows'>;
type Grant = Required<Pick<Ruling, 'permission' | 'capability'>>;

/** A command, with the steps that stand for it: its definitions, or its calls if it is defined elsewhere. */
export interface Sent {
  key: string;
  senders: Step[];
}

export function grantsOf(graph: Graph, window: Step): Grant[] {
  return graph
    .before(window, 'applies_to')
    .flatMap((capability) =>
      graph.before(capability, 'granted_by').map((permission) => ({ permission, capability })),
    );
}

/** The platforms of a window on which it may send a command. */
export function platformsFor({ allowed, platforms }: WindowRights, key: string): string[] {
  return allowed.includes(key)
    ? platforms.filter((platform) => platform.allowed?.includes(key) ?? true).map(({ name }) => name)
    : [];
}

function tauri1Reason({ allowed }: WindowRights, key: string): Reason {
  if (!isAllowlistEntry(key)) return { verdict: 'allowed', why: 'in Tauri 1 a command needs no permission' };
  return allowed.includes(key)
    ? { verdict: 'allowed', why: 'the allowlist enables it' }
    : { verdict: 'not_granted', why: 'the allowlist does not enable it' };
}

class Judge {
  private readonly key: string;
  private readonly plugin: string | undefined;
  private readonly command: string;
  private readonly allowing: Set<Step>;
  private readonly denying: Step[];

  constructor(
    private readonly graph: Graph,
    { key, senders }: Sent,
  ) {
    const { plugin, command } = splitKey(key);
    [this.key, this.plugin, this.command] = [key, plugin, command];
    this.allowing = new Set(senders.flatMap((sender) => graph.after(sender, 'allowed_by')));
    const denying = graph.map.steps.filter(
      ({ rules }) => plugin && rules?.plugin === plugin && rules.denies.includes(command),
    );
    this.denying = [...senders.flatMap((sender) => graph.after(sender, 'denied_by')), ...denying];
  }

  reasons(rights: WindowRights): Reason[] {
    if (rights.isTauri1) return [tauri1Reason(rights, this.key)];
    const grants = grantsOf(this.graph, this.graph.step(rights.step));
    const own = grants.filter(({ permission }) => this.allows(permission));
    const platforms = platformsFor(rights, this.key);
    const urls = rights.remote.flatMap((origin) => (origin.commands.includes(this.key) ? origin.urls : []));
    if (platforms.length === 0 && urls.length === 0) return [this.refusal(rights, grants, own)];

    const isLocal = platforms.length > 0;
    const reasonFor = (grant?: Grant): Reason => {
      const isRemote = urls.length > 0 && (!grant || grant.capability.remote);
      const remarks = [
        !grant && this.plugin === undefined && "the app's own commands need no permission",
        isLocal && platforms.length < rights.platforms.length && `only on ${platforms.join(', ')}`,
        isRemote && `${isLocal ? 'also' : 'only'} for pages from ${sortedUnique(urls).join(', ')}`,
      ];
      return {
        verdict: isLocal ? 'allowed' : 'remote',
        ...grant,
        why: remarks.filter(Boolean).join('; ') || undefined,
      };
    };
    const working = own.filter(({ capability }) => isLocal || capability.remote);
    if (working.length > 0) return working.map(reasonFor);
    // With no call, no edge leads to `core:default`, which holds the commands of several plugins.
    const isCoreSet = ({ permission: { rules } }: Grant): boolean =>
      this.plugin !== undefined && rules?.plugin === 'core' && rules.allows.includes(this.command);
    return [reasonFor(grants.find(isCoreSet))];
  }

  private allows(permission: Step): boolean {
    const { plugin, allows = [] } = permission.rules ?? {};
    const isSamePlugin = this.allowing.has(permission) || (plugin !== undefined && plugin === this.plugin);
    return isSamePlugin && allows.includes(this.command);
  }

  private refusal(rights: WindowRights, grants: Grant[], own: Grant[]): Reason {
    if (rights.denied.includes(this.key)) {
      const [grant] = this.denying.flatMap((permission) =>
        this.graph
          .after(permission, 'granted_by')
          .filter((capability) => this.graph.after(capability, 'applies_to').length > 0)
          .map((capability) => ({ permission, capability })),
      );
      return { verdict: 'denied', ...grant, why: 'a deny binds every window' };
    }
    if (own[0])
      return { verdict: 'unknown', ...own[0], why: 'the grant depends on the platform, version or build' };
    const unseen = grants.find(
      ({ permission: { rules } }) => rules?.unresolved && rules.plugin === this.plugin,
    );
    if (unseen) return { verdict: 'unknown', ...unseen, why: 'what the permission allows is not known' };
    if (grants.length === 0)
      return { verdict: 'not_granted', why: 'no enabled capability covers the window' };
    const names = sortedUnique([...this.allowing].filter((one) => this.allows(one)).map(({ name }) => name));
    const wanted = names.length > 0 ? names.join(' or ') : 'a permission that allows it';
    return { verdict: 'not_granted', why: `no capability of the window lists ${wanted}` };
  }
}

/** Windows with the same reason share a ruling. There is none for code that belongs to no app. */
export function rulingsOn(graph: Graph, sent: Sent): Ruling[] {
  const apps = new Set(sent.senders.flatMap((sender) => sender.apps ?? []));
  if (apps.size === 0) return [];
  if (sent.senders.every(({ unregistered }) => unregistered))
    return [{ verdict: 'unregistered', windows: [], why: 'it is in no handler list that takes effect' }];
  if (splitKey(sent.key).plugin === undefined && sent.senders.every(({ kind }) => kind === 'invoke'))
    return [{ verdict: 'unregistered', windows: [], why: 'no Rust command of this name was found' }];
  const judge = new Judge(graph, sent);

  const rulings = new Map<string, Ruling>();
  for (const rights of graph.map.windows) {
    const window = graph.step(rights.step);
    if (!window.apps?.some((app) => apps.has(app))) continue;
    for (const reason of judge.reasons(rights)) {
      const identity = [reason.verdict, reason.permission?.id, reason.capability?.id, reason.why].join();
      getOrCreate(rulings, identity, () => ({ ...reason, windows: [] })).windows.push(window);
    }
  }
  return [...rulings.values()].sort((a, b) => Number(permits(b)) - Number(permits(a)));
}

export function permits({ verdict }: Ruling): boolean {
  return verdict === 'allowed' || verdict === 'remote';
}

/** The way from a sender to the windows of a ruling that permits. */
export function grantHops(sender: Step, { permission, capability, windows }: Ruling): Hop[] {
  const toWindows = windows.map((far): Hop => ({ near: capability ?? sender, far, relation: 'applies_to' }));
  if (!permission || !capability) return toWindows;
  return [
    { near: sender, far: permission, relation: 'allowed_by' },
    { near: permission, far: capability, relation: 'granted_by' },
    ...toWindows,
  ];
}
