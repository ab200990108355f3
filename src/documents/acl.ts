import type { AppAcl, Permission } from '../acl/types.js';
import type { ArtifactDraft } from '../model/drafts.js';
import { addTo, sortedUnique } from '../support/collections.js';
import { draftCapabilities } from './acl-capabilities.js';
import { PermissionDrafts } from './acl-permissions.js';
import type { DraftBuilder } from './builder.js';
import type { Drafting } from './context.js';

/** By invoke key, the permissions that name a command. */
class PermissionIndex {
  private readonly allowing = new Map<string, Permission[]>();
  private readonly denying = new Map<string, Permission[]>();

  constructor(permissions: Iterable<Permission>) {
    for (const permission of new Set(permissions)) {
      for (const key of permission.allows) addTo(this.allowing, key, permission);
      for (const key of permission.denies) addTo(this.denying, key, permission);
    }
  }

  link(out: DraftBuilder, draft: ArtifactDraft, invokeKeys: string[]): void {
    const names = [...(draft.fields.permissions ?? [])];
    for (const key of invokeKeys) {
      for (const permission of this.allowing.get(key) ?? []) {
        out.link('allowed_by', draft, out.of(permission), { reason: `it allows ${key}` });
        names.push(permission.name);
      }
      for (const permission of this.denying.get(key) ?? [])
        out.link('denied_by', draft, out.of(permission), { reason: `it denies ${key}` });
    }
    draft.fields.permissions = sortedUnique(names);
  }
}

/** Gives the labels of the windows that may send a command. */
function windowsByCommand({ access }: AppAcl): Map<string, string[]> {
  const labels = new Map<string, string[]>();
  for (const { label, window, allowed, remote } of access) {
    const platforms = window?.platforms ?? [...allowed.keys()];
    const local = platforms.flatMap((platform) => allowed.get(platform) ?? []);
    for (const key of new Set([...local, ...remote.flatMap(({ commands }) => commands)]))
      addTo(labels, key, label);
  }
  return labels;
}

function describeAccess({ program, out }: Drafting, appAcl: AppAcl): void {
  const { app, capabilities, apiNeeds, openToRemote } = appAcl;
  const labels = windowsByCommand(appAcl);
  const addWindows = ({ fields }: ArtifactDraft, keys: string[]): void => {
    const mayCall = (label: string): boolean => keys.every((key) => labels.get(key)?.includes(label));
    const own = labels.get(keys[0] ?? '')?.filter(mayCall) ?? [];
    fields.effective_capabilities = sortedUnique([...(fields.effective_capabilities ?? []), ...own]);
  };

  const forCommands = new PermissionIndex(appAcl.permissions);
  for (const command of program.rust.apps.get(app)?.commands ?? []) {
    const draft = out.of(command);
    if (!draft) continue;
    const keys = command.registered === false ? [] : [command.invokeKey];
    forCommands.link(out, draft, [command.invokeKey]);
    addWindows(draft, keys);
    const isOpen = keys.some((key) => openToRemote.has(key));
    if (isOpen) draft.effects = [...new Set([...(draft.effects ?? []), 'open_to_remote' as const])];
  }

  const grants = capabilities.flatMap(({ activeOn, grants }) => (activeOn.length > 0 ? grants : []));
  const forCalls = new PermissionIndex(grants.flatMap(({ permission }) => permission ?? []));
  const linkCall = (site: object, keys: string[]): void => {
    const draft = out.of(site);
    if (!draft) return;
    forCalls.link(out, draft, keys);
    addWindows(draft, keys);
  };
  for (const { call, commands } of apiNeeds) {
    const certain = commands.filter((command) => command.certain);
    linkCall(
      call,
      (certain.length > 0 ? certain : commands.slice(0, 1)).map(({ invokeKey }) => invokeKey),
    );
  }
  // A command of a dependency has no document to stand between the call and its permissions.
  for (const site of program.frontend.invokes) {
    const isForeign = site.invokeKey.startsWith('plugin:') && !program.commandsOf.get(site)?.length;
    if (isForeign && site.apps.includes(app)) linkCall(site, [site.invokeKey]);
  }
}

/** Drafts permissions, capabilities and windows, and ties the commands and calls to them. */
export function draftAcl(drafting: Drafting): void {
  const { program, acl, out } = drafting;
  const permissions = new PermissionDrafts(out);
  for (const permission of acl.permissions)
    if (permission.place) permissions.defined(permission, permission.place);
  for (const appAcl of acl.apps.values()) {
    draftCapabilities(drafting, permissions, appAcl);
    describeAccess(drafting, appAcl);
  }

  const withoutApp = new PermissionIndex(acl.permissions);
  for (const command of program.rust.commands) {
    const draft = command.apps.length === 0 ? out.of(command) : undefined;
    if (!draft) continue;
    withoutApp.link(out, draft, command.plugin ? [command.invokeKey] : []);
    draft.fields.effective_capabilities = [];
  }
}
