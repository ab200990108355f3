import { splitInvokeKey, splitName } from '../acl/names.js';
import { entryTexts } from '../acl/scopes/entries.js';
import type { Grant, Permission } from '../acl/types.js';
import type { Place } from '../model/basics.js';
import type { ArtifactDraft, DraftFields } from '../model/drafts.js';
import { getOrCreate, sortedUnique } from '../support/collections.js';
import type { App } from '../workspace/types.js';
import type { DraftBuilder } from './builder.js';
import { configFields, namesOf } from './fields.js';

function bareNames(invokeKeys: string[]): string[] {
  return sortedUnique(invokeKeys.map((key) => splitInvokeKey(key).command));
}

function nameFields(name: string): DraftFields {
  const { plugin } = splitName(name);
  return { permission_id: name, plugin_name: plugin.replace(/^core:/, '') || undefined };
}

/** Makes one document for a permission, however many apps and capabilities use it. */
export class PermissionDrafts {
  private readonly drafts = new Map<string, ArtifactDraft>();

  constructor(private readonly out: DraftBuilder) {}

  /** For a permission that the repository defines. */
  defined(permission: Permission, place: Place): ArtifactDraft {
    return this.draft([place.path, permission.name], place, permission);
  }

  /** One from elsewhere stands where the app first names it. Apps may differ in its version. */
  granted(grant: Grant, app: App): ArtifactDraft {
    const { permission, name } = grant;
    const draft = permission?.place
      ? this.defined(permission, permission.place)
      : this.draft([app.dir, name], grant, permission);
    draft.fields.apps = sortedUnique([...(draft.fields.apps ?? []), app.name]);
    return draft;
  }

  /** The scope that a capability adds to a permission. */
  grantScope(grant: Grant, app: App, permission: ArtifactDraft): void {
    const { capability, name, scope } = grant;
    const fields = { capability_id: capability.identifier, apps: namesOf([app]) };
    this.addScope([grant.path, capability.identifier, name], grant, scope, permission, fields);
  }

  private draft(
    identity: [owner: string, name: string],
    place: Place,
    permission: Permission | undefined,
  ): ArtifactDraft {
    const [, name] = identity;
    const draft = getOrCreate(this.drafts, identity.join('\0'), () => {
      const made = this.out.add({
        kind: 'tauri_permission',
        identity,
        fields: {
          ...configFields(name, place),
          ...nameFields(name),
          comments: permission?.description ? [permission.description] : [],
          tags: [permission?.place ? 'defined' : permission ? 'dependency' : 'unresolved'],
          commands_allow: bareNames(permission?.allows ?? []),
          commands_deny: bareNames(permission?.denies ?? []),
        },
      });
      if (permission) this.addScope(identity, place, permission.scope, made);
      return made;
    });
    if (permission) this.out.drafts.bySubject.set(permission, draft);
    return draft;
  }

  private addScope(
    identity: string[],
    place: Place,
    { allow, deny }: Grant['scope'],
    permission: ArtifactDraft,
    fields: DraftFields = {},
  ): void {
    if (allow.length + deny.length === 0) return;
    const name = permission.fields.name ?? '';
    const scope = this.out.add({
      kind: 'tauri_permission_scope',
      identity,
      fields: {
        ...configFields(name, place),
        ...nameFields(name),
        ...fields,
        scope_allow: entryTexts(allow),
        scope_deny: entryTexts(deny),
      },
    });
    this.out.link('contains', permission, scope, { reason: 'the scope limits the permission', place });
  }
}
