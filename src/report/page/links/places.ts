// Links places to where the reader wants them opened.
import type { Located } from '../../../map/types.js';
import { placeOf } from '../../../map/vocabulary.js';
import { filesOf, type ReportData } from '../../data.js';
import { type Child, html } from '../dom.js';
import { type Destination, destinationsOf } from './destinations.js';

/** A word that may be a file's path, with or without a line. */
const PLACE_IN_TEXT = /([^\s`'",;:]+(?::\d+)?)/;

/** A browser may refuse its storage to a page from a file or in a sandbox. The choice then lasts for the visit. */
function withStorage<T>(use: (storage: Storage) => T): T | undefined {
  try {
    return use(localStorage);
  } catch {
    return undefined;
  }
}

/** A page that Windows reads from WSL was made there, and so were its paths. */
function asSeenFromHere(root: string): string {
  const isFromWsl = location.protocol === 'file:' && /^wsl(\.localhost|\$)$/.test(location.hostname);
  return isFromWsl && root.startsWith('/')
    ? `//wsl.localhost/${location.pathname.split('/')[1]}${root}`
    : root;
}

export class Places {
  readonly destinations: Destination[];
  readonly scannedRoot: string;
  destination: Destination | undefined;
  /** The reader's own folder, or ''. */
  ownRoot: string;
  private readonly files: Set<string>;
  private readonly storageKey: string;
  private readonly linked = new WeakMap<Element, Located>();

  constructor({ remote, root, repo, map }: ReportData) {
    this.destinations = destinationsOf(remote);
    this.scannedRoot = asSeenFromHere(root);
    this.files = new Set(filesOf(map));
    this.storageKey = `source-map-tauri:${repo}`;
    this.destination = this.withId(withStorage((storage) => storage.getItem(`${this.storageKey}:open-in`)));
    this.ownRoot = withStorage((storage) => storage.getItem(`${this.storageKey}:root`)) ?? '';
  }

  choose(id: string, ownRoot: string): void {
    [this.destination, this.ownRoot] = [this.withId(id), ownRoot];
    withStorage((storage) => {
      storage.setItem(`${this.storageKey}:open-in`, id);
      storage.setItem(`${this.storageKey}:root`, ownRoot);
    });
    for (const anchor of document.querySelectorAll('a')) this.point(anchor);
  }

  /** Makes an anchor lead to a place, now and after each later choice. */
  attach<T extends Element>(anchor: T, located: Located): T {
    this.linked.set(anchor, located);
    anchor.classList.add('source');
    this.point(anchor);
    return anchor;
  }

  link(located: Located, style = 'place'): Child {
    return !!located.path && this.attach(html('a', { class: style }, placeOf(located)), located);
  }

  /** A text, with each of the map's files that it names as a link. */
  within(text: string): Child {
    return text.split(PLACE_IN_TEXT).map((word) => {
      const [, before, path = '', line, after] = /^(\(?)(.*?)(?::(\d+))?([.)]{0,2})$/.exec(word) ?? [];
      return this.files.has(path)
        ? [before, this.link({ path, line: Number(line) || undefined }, ''), after]
        : word;
    });
  }

  private withId(id: string | null | undefined): Destination | undefined {
    return this.destinations.find((destination) => destination.id === id) ?? this.destinations[0];
  }

  private point(anchor: Element): void {
    const { path, line } = this.linked.get(anchor) ?? {};
    if (!path) return;
    const href = this.destination?.hrefOf(path, line, this.ownRoot || this.scannedRoot);
    const tab = href && !this.destination?.isEditor ? '_blank' : undefined;
    for (const [name, value] of Object.entries({ href, target: tab, rel: tab && 'noreferrer' })) {
      if (value) anchor.setAttribute(name, value);
      else anchor.removeAttribute(name);
    }
  }
}
