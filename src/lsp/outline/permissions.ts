import type { Permission } from '../../acl/types.js';
import { placeKey, type Place } from '../../model/basics.js';
import { getOrCreate, groupBy } from '../../support/collections.js';
import { codeSpan } from '../../support/markdown.js';
import { plural } from '../../support/terminal.js';
import type { App } from '../../workspace/types.js';
import { isPermissionEntry } from '../syntax/permission-lists.js';
import { languageOf, tokensFrom } from '../syntax/tokens.js';
import { type OutlineBuilder, spotOf } from './builder.js';
import { codeBlock, listLine, paragraphs } from './markdown.js';
import type { Offer, Spot, Subject } from './types.js';

function hoverOf(builder: OutlineBuilder, permission: Permission): string {
  const { redactor } = builder.snapshot;
  const { name, description = '', allows, denies, scope, members, place } = permission;
  const redact = <T>(value: T): T => redactor.data(value, place?.path);
  const entries = (list: unknown[]): string[] =>
    redact(list).map((entry) => (typeof entry === 'string' ? entry : JSON.stringify(entry)));
  const described = redact(description);
  return paragraphs(
    `Permission ${codeSpan(redact(name))}`,
    !redactor.touchesRecord(described) && codeBlock('text', [described]),
    listLine('Allows', redact(allows)) || (members.length > 0 && 'It allows no command.'),
    listLine('Denies', redact(denies)),
    listLine('Scope', entries(scope.allow)),
    listLine('Except', entries(scope.deny)),
  );
}

/** The place of a default, or of a permission in a generated file, is only near its name. */
function definitionOf(builder: OutlineBuilder, identifier: string, place: Place): Spot {
  const { path } = place;
  const [word, text, language] = [builder.wordAt(place), builder.textOf(path), languageOf(path)];
  if (language === 'rust' || text.slice(word.start + 1, word.end - 1) === identifier) return word;
  for (const token of tokensFrom(text, 0, language))
    if (token.text === identifier) return spotOf(path, token);
  return word;
}

export class Permissions {
  /** Apps that share a plugin each have their own copy of its permissions. */
  private readonly subjects = new Map<unknown, Subject>();

  constructor(private readonly builder: OutlineBuilder) {
    const { acl } = builder.snapshot;
    const grants = [...acl.apps.values()].flatMap(({ capabilities }) =>
      capabilities.flatMap((one) => one.grants),
    );
    for (const grant of grants)
      if (grant.permission && languageOf(grant.path) !== 'rust')
        builder.refer(builder.wordAt(grant), this.subjectOf(grant.permission));
    const defined = acl.permissions.filter(({ place }) => place);
    for (const permission of defined) this.subjectOf(permission);
    this.addSetMembers(defined);
  }

  offers(app: App): Offer[] {
    return this.openTo(app).map((permission) => {
      const { name, allows } = permission;
      const detail = allows.length > 0 ? `allows ${plural(allows.length, 'command')}` : undefined;
      return { name, detail, documentation: hoverOf(this.builder, permission) };
    });
  }

  /** The commands of Tauri and of its plugins, which a script may send by their keys. */
  commandOffers(app: App): Offer[] {
    return this.openTo(app).flatMap(({ plugin, place, allows }) =>
      plugin && !place ? allows.map((name) => ({ name })) : [],
    );
  }

  private openTo(app: App): Permission[] {
    return this.builder.snapshot.acl.apps.get(app)?.offeredPermissions() ?? [];
  }

  private subjectOf(permission: Permission): Subject {
    const { builder } = this;
    const { name, place } = permission;
    return getOrCreate(this.subjects, place ? `${name} ${placeKey(place)}` : permission, () => {
      const definitions = place ? [definitionOf(builder, permission.identifier, place)] : [];
      const subject = { hover: hoverOf(builder, permission), definitions, references: [] };
      // A build script makes many permissions in one place, and spells none of them.
      if (place && languageOf(place.path) !== 'rust')
        for (const spot of definitions) builder.mention(spot, subject);
      return subject;
    });
  }

  private addSetMembers(defined: Permission[]): void {
    const { builder } = this;
    const byName = new Map(builder.snapshot.acl.permissions.map((one) => [one.name, one]));
    const sets = defined.filter(({ name, members }) => members.some((member) => member.name !== name));
    for (const [path = '', [set]] of groupBy(sets, ({ place }) => place?.path)) {
      const [text, language] = [builder.textOf(path), languageOf(path)];
      for (const token of language === 'rust' ? [] : tokensFrom(text, 0, language)) {
        const own = set?.plugin && !token.text.includes(':') ? `${set.plugin}:${token.text}` : token.text;
        const member = token.kind === 'string' ? byName.get(own) : undefined;
        if (member && isPermissionEntry(text, token.start, language))
          builder.refer(spotOf(path, token), this.subjectOf(member));
      }
    }
  }
}
