// The entries of a capability that give some commands and no more, with the scopes that they have now.
import { splitInvokeKey } from '../../acl/names.js';
import { type GrantedEntry, grantedScope } from '../../acl/scopes/entries.js';
import type { AppAcl, Capability, Grant, Permission, Scope, ScopeHolder } from '../../acl/types.js';
import type { Platform } from '../../model/basics.js';
import type { JsonValue } from '../../support/json.js';
import { ABILITIES } from '../catalogue.js';
import { isOfficial } from '../rights/abilities.js';
import { readerOf } from '../scopes/readers.js';
import type { Listed } from './types.js';

export interface Choosing {
  acl: AppAcl;
  platform: Platform;
  serves(capability: Capability): boolean;
  /** The commands that the window has now. */
  granted: Set<string>;
}

/** What another config or Rust code adds, as for tests, must not come into the list. It is still added as before. */
export function isInEveryBuild({ activeOn, addedByCode }: Capability): boolean {
  return activeOn.length > 0 && !addedByCode;
}

function distinct(values: JsonValue[]): JsonValue[] {
  return [...new Map(values.map((value) => [JSON.stringify(value), value])).values()];
}

/** A scan shortens `{ "path": … }` to its text, which only the fs plugin would take. */
function listed(identifier: string, { allow, deny }: Scope): Listed {
  const written = (values: JsonValue[]): JsonValue[] | undefined =>
    values.length === 0
      ? undefined
      : distinct(values).map((one) =>
          typeof one === 'string' && !identifier.startsWith('http:') ? { path: one } : one,
        );
  return allow.length + deny.length === 0
    ? identifier
    : { identifier, allow: written(allow), deny: written(deny) };
}

export function asItStands({ name, scope }: Grant): Listed {
  return listed(name, scope);
}

/** Of those that give nothing new, the narrowest. */
function narrowest(command: string, { acl, platform, granted }: Choosing): Permission | undefined {
  const candidates = acl
    .permissionsFor(command)
    .filter(({ rulings }) =>
      rulings.some(
        (one) => one.invokeKey === command && one.effect === 'allow' && one.platforms.includes(platform),
      ),
    );
  const isInUse = (permission: Permission): boolean =>
    acl.capabilities.some(({ grants }) => grants.some((grant) => grant.permission === permission));
  const addsNothing = (permission: Permission): boolean =>
    permission.allows.every((key) => key === command || granted.has(key)) &&
    (permission.scope.allow.length === 0 || isInUse(permission));
  return candidates.find(addsNothing) ?? candidates[0];
}

/** `fs:allow-write-file` also allows `open` and `write`, which then need no entry of their own. */
function permissionsFor(commands: string[], choosing: Choosing): Map<Permission, string[]> {
  const chosen = new Set(commands.flatMap((command) => narrowest(command, choosing) ?? []));
  const served = (permission: Permission): string[] =>
    commands.filter((key) => permission.allows.includes(key));
  for (const permission of [...chosen].sort((a, b) => a.allows.length - b.allows.length)) {
    const others = [...chosen].filter((other) => other !== permission);
    if (served(permission).every((key) => others.some(({ allows }) => allows.includes(key))))
      chosen.delete(permission);
  }
  return new Map([...chosen].map((permission) => [permission, served(permission)]));
}

function scopeFor(
  commands: string[],
  part: 'own' | 'global',
  { acl, platform, serves }: Choosing,
): Record<keyof Scope, GrantedEntry[]> {
  const scopes = commands.flatMap((command) => {
    const ability = ABILITIES.get(command);
    if (isOfficial(splitInvokeKey(command).route) && (!ability?.scope || ability.scope === 'shell target'))
      return [];
    return { reader: readerOf(ability), scope: grantedScope(acl, command, platform, serves)[part] };
  });
  const entries = (list: keyof Scope): GrantedEntry[] =>
    scopes.flatMap(({ reader, scope }) =>
      scope[list].filter(
        ({ value, grant }) => isInEveryBuild(grant.capability) && reader.text(value) !== undefined,
      ),
    );
  return { allow: entries('allow'), deny: entries('deny') };
}

function holdsScope({ invokeKeys, scope }: ScopeHolder): boolean {
  return invokeKeys.length === 0 && scope.allow.length + scope.deny.length > 0;
}

function isWithin({ scope }: ScopeHolder, { scope: other }: ScopeHolder): boolean {
  const isSmaller = scope.deny.length === 0 && scope.allow.length < other.allow.length;
  return isSmaller && scope.allow.every((entry) => other.allow.includes(entry));
}

/** Permissions that hold only a scope keep their names. Those of other platforms stay too, so that one list serves all. */
function namedScopes(entries: GrantedEntry[], platform: Platform): string[] {
  const elsewhere = [...new Set(entries.map(({ grant }) => grant))]
    .flatMap(({ permission }) => permission?.members ?? [])
    .filter(({ platforms }) => !platforms.includes(platform));
  const members = [...new Set([...entries.map(({ member }) => member), ...elsewhere])].filter(holdsScope);
  return members
    .filter((member) => !members.some((other) => isWithin(member, other)))
    .map(({ name }) => name);
}

/** What a capability writes on a scope-only permission serves the whole plugin, whichever such permission it is. */
function globalScopes(commands: string[], choosing: Choosing): Listed[] {
  const { allow, deny } = scopeFor(commands, 'global', choosing);
  const carrierOf = ({ member }: GrantedEntry): string => (member.plugin === 'fs' ? 'fs:scope' : member.name);
  const written = (entries: GrantedEntry[], list: keyof Scope, carrier: string): JsonValue[] =>
    entries
      .filter((entry) => carrierOf(entry) === carrier && entry.grant.scope[list].includes(entry.value))
      .map(({ value }) => value);
  const carriers = [...new Set([...allow, ...deny].map(carrierOf))]
    .map((name) => listed(name, { allow: written(allow, 'allow', name), deny: written(deny, 'deny', name) }))
    .filter((entry) => typeof entry !== 'string');
  const named = namedScopes([...allow, ...deny], choosing.platform);
  return [...named.filter((name) => !carriers.some(({ identifier }) => identifier === name)), ...carriers];
}

export function grantsFor(commands: string[], choosing: Choosing): Listed[] {
  const own = [...permissionsFor(commands, choosing)].map(([permission, served]) => {
    const { allow, deny } = scopeFor(served, 'own', choosing);
    const beyond = (entries: GrantedEntry[], list: keyof Scope): JsonValue[] =>
      entries.map(({ value }) => value).filter((value) => !permission.scope[list].includes(value));
    return listed(permission.name, { allow: beyond(allow, 'allow'), deny: beyond(deny, 'deny') });
  });
  return [...own, ...globalScopes(commands, choosing)];
}
