import type { AppAcl, Capability, WindowAccess } from '../acl/types.js';
import type { Power } from '../model/powers.js';
import type { DraftFields } from '../model/drafts.js';
import { LeastPermissions } from '../powers/least/least.js';
import { AppPowers } from '../powers/powers.js';
import { sortedUnique } from '../support/collections.js';
import type { App } from '../workspace/types.js';
import type { PermissionDrafts } from './acl-permissions.js';
import type { DraftBuilder } from './builder.js';
import type { Drafting } from './context.js';
import { configFields } from './fields.js';

function permissionNames(capabilities: Capability[]): string[] {
  return sortedUnique(capabilities.flatMap(({ grants }) => grants.map(({ name }) => name)));
}

function tagsOf({ disabledBecause, addedByCode, activeOn, possibleOn }: Capability): string[] {
  if (disabledBecause) return [disabledBecause];
  if (addedByCode) return ['added_by_code'];
  return activeOn.length === 0 && possibleOn.length > 0 ? ['flavour_only'] : [];
}

function draftCapability(
  out: DraftBuilder,
  permissions: PermissionDrafts,
  app: App,
  capability: Capability,
  powers: Power[],
): void {
  const { identifier, description, windows, webviews, remoteUrls, activeOn, grants } = capability;
  const draft = out.add(
    {
      kind: 'tauri_capability',
      identity: [capability.path, identifier],
      fields: {
        ...configFields(identifier, {
          ...capability,
          apps: [app],
          endLine: Math.max(capability.line, grants.at(-1)?.line ?? 0),
        }),
        comments: description ? [description] : [],
        tags: tagsOf(capability),
        capability_id: identifier,
        windows,
        webviews,
        permissions: [...new Set(grants.map(({ name }) => name))],
        enabled: activeOn.length > 0,
        platforms: activeOn,
        remote_capability: remoteUrls.length > 0,
        remote_urls: remoteUrls,
        powers,
      },
      effects: remoteUrls.length > 0 && activeOn.length > 0 ? ['open_to_remote'] : undefined,
    },
    capability,
  );
  for (const grant of grants) {
    const permission = permissions.granted(grant, app);
    permissions.grantScope(grant, app, permission);
    out.link('capability_grants_permission', draft, permission, {
      reason: 'the capability lists it',
      place: grant,
    });
  }
}

function commandFields({ allowed, denied, remote }: WindowAccess): DraftFields {
  const union = sortedUnique([...allowed.values()].flat());
  const differing = [...allowed].filter(([, keys]) => keys.length < union.length);
  return {
    allowed_commands: union,
    denied_commands: denied,
    allowed_commands_by_platform: differing.length > 0 ? Object.fromEntries(differing) : undefined,
    remote_capability: remote.length > 0,
    remote_commands: remote.length > 0 ? remote : undefined,
  };
}

function draftEffective(out: DraftBuilder, app: App, access: WindowAccess, own: DraftFields): void {
  const { label, isPattern, window, capabilities } = access;
  const listing = capabilities.find(
    ({ windows, webviews }) => windows.includes(label) || webviews.includes(label),
  );
  const place = window ?? listing;
  if (!place) return;
  const permissions = permissionNames(capabilities);
  const isWebview = window?.isWebview || capabilities.some(({ webviews }) => webviews.includes(label));
  const draft = out.add(
    {
      kind: 'tauri_capability_effective',
      identity: [app.dir, label],
      fields: {
        ...configFields(label, { ...place, apps: [app] }),
        window_label: label,
        webview_label: isWebview ? label : undefined,
        is_pattern: isPattern,
        platforms: window?.platforms,
        capability_ids: sortedUnique(capabilities.map(({ identifier }) => identifier)),
        merged_capabilities: capabilities.length > 1,
        permissions,
        plugin_permissions: permissions.filter((name) => name.includes(':')),
        ...commandFields(access),
        ...own,
      },
      effects: access.remote.length > 0 ? ['open_to_remote'] : undefined,
    },
    window ?? access,
  );
  for (const capability of capabilities) {
    out.link('applies_to', out.of(capability), draft, {
      reason: 'it lists the label, or a pattern that matches',
      place: capability,
    });
  }
}

export function draftCapabilities(
  { program, out }: Drafting,
  permissions: PermissionDrafts,
  acl: AppAcl,
): void {
  const { app, capabilities, access } = acl;
  const powers = new AppPowers(program, acl);
  const least = new LeastPermissions(powers.rights);
  for (const capability of capabilities)
    draftCapability(out, permissions, app, capability, powers.ofCapability(capability));
  for (const window of access)
    draftEffective(out, app, window, { powers: powers.ofWindow(window), ...least.fieldsOf(window) });
}
