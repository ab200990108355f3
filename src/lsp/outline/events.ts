import { placeKey } from '../../model/basics.js';
import type { EventSite } from '../../link/sites.js';
import { groupBy, sortedUnique } from '../../support/collections.js';
import { codeSpan } from '../../support/markdown.js';
import { plural } from '../../support/terminal.js';
import type { App } from '../../workspace/types.js';
import { type OutlineBuilder } from './builder.js';
import { codeBlock, listLine, paragraphs } from './markdown.js';
import type { NamedSite } from './sites.js';
import type { Offer, Subject } from './types.js';

interface NamedEvent {
  /** The sites with one name and the same apps. */
  own: EventSite[];
  /** Those, and the ones that they meet through a pattern or shared code. */
  all: EventSite[];
  first: EventSite;
  subject: Subject;
}

function countsOf(sites: EventSite[]): string {
  const emits = sites.filter(({ role }) => role === 'emit').length;
  return `${plural(emits, 'emit')}, ${plural(sites.length - emits, 'listener')}`;
}

function hoverOf(builder: OutlineBuilder, { name, path }: EventSite, sites: EventSite[]): string {
  const inRole = (role: EventSite['role']): EventSite[] => sites.filter((site) => site.role === role);
  const placesOf = (role: EventSite['role']): string[] =>
    sortedUnique(inRole(role).map((site) => builder.redact(`${site.path}:${site.line}`, site.path)));
  const emits = inRole('emit').flatMap((site) =>
    builder.artifactsAt(site).filter(({ event_name }) => event_name === builder.redact(site.name, site.path)),
  );
  const payloads = sortedUnique(emits.flatMap(({ payload_type }) => payload_type ?? []));
  const definitions = new Set(emits.flatMap(({ type_definitions = [] }) => type_definitions));
  return paragraphs(
    `Event ${codeSpan(builder.redact(name, path))}`,
    payloads.length > 0 &&
      codeBlock('typescript', [`type Payload = ${payloads.join(' | ')};`, ...definitions]),
    listLine('Emitted at', placesOf('emit')),
    listLine('Heard at', placesOf('listen')),
  );
}

export class Events {
  private readonly events: NamedEvent[];

  constructor(private readonly builder: OutlineBuilder) {
    const { events, counterpartsOf } = builder.snapshot.program;
    const groups = groupBy(events, ({ name, apps }) => [name, ...apps.map((app) => app.name)].join('\n'));
    this.events = [...groups.values()].flatMap((own) => {
      const [first] = own;
      const all = [...new Set([...own, ...own.flatMap((site) => counterpartsOf.get(site) ?? [])])];
      if (!first) return [];
      return {
        own,
        all,
        first,
        subject: { hover: hoverOf(builder, first, all), definitions: [], references: [] },
      };
    });
  }

  sites(): NamedSite[] {
    return this.events.flatMap(({ own, subject }) =>
      own.map((site): NamedSite => ({
        site,
        what: 'event',
        name: site.name,
        api: site.api,
        subjects: [subject],
      })),
    );
  }

  /** Call it once the builder has the sites. */
  link(): void {
    for (const { own, all, subject } of this.events) {
      for (const site of all) {
        const spot = this.builder.sites.get(placeKey(site))?.name;
        if (spot && site.role === 'emit') subject.definitions.push(spot);
        if (spot && !own.includes(site)) subject.references.push(spot);
      }
    }
  }

  /** Without an app, those of the whole repository. */
  offers(app: App | undefined): Offer[] {
    return this.events
      .filter(({ first }) => !first.isPattern && (!app || first.apps.includes(app)))
      .map(({ first, all, subject }) => {
        const [only] = all.length === 1 ? all : [];
        const onlyAt = only && this.builder.sites.get(placeKey(only))?.name;
        return { name: first.name, detail: countsOf(all), documentation: subject.hover, onlyAt };
      });
  }
}
