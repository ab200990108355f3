import { addTo, groupBy } from '../support/collections.js';
import type { Workspace } from '../workspace/types.js';
import { isInPluginPackage } from './join-plugins.js';
import type { RustPlugin } from './rust/types.js';
import type { EventSite } from './sites.js';

const VARIABLE = /\{[^{}]*\}/g;
/** Stands for a run-time part. No event name may hold it. */
const HOLE = '\0';

function shapeOf({ name, isPattern }: EventSite): string {
  return isPattern ? name.replace(VARIABLE, HOLE) : name;
}

/** Whether a name fits a pattern, given as its fixed parts. */
function fits([first = '', ...middle]: string[], name: string): boolean {
  const last = middle.pop() ?? '';
  if (!name.startsWith(first) || !name.endsWith(last)) return false;
  let at = first.length;
  for (const part of middle) {
    at = name.indexOf(part, at);
    if (at < 0) return false;
    at += part.length;
  }
  return at <= name.length - last.length;
}

/** For each shape, the shapes that may be the same name at run time, itself included. */
function overlaps(shapes: string[]): Map<string, Set<string>> {
  const found = new Map(shapes.map((shape) => [shape, new Set([shape])]));
  // A pattern such as `{a}:{b}` would fit nearly everything, and so says nothing.
  for (const pattern of shapes.filter((shape) => shape.includes(HOLE) && /[\p{L}\p{N}]/u.test(shape))) {
    const parts = pattern.split(HOLE);
    for (const other of shapes) {
      if (!other.startsWith(parts[0] ?? '') || !fits(parts, other)) continue;
      found.get(pattern)?.add(other);
      found.get(other)?.add(pattern);
    }
  }
  return found;
}

function canMeet(workspace: Workspace, plugins: RustPlugin[], a: EventSite, b: EventSite): boolean {
  if (a.apps.length > 0 && b.apps.length > 0) return a.apps.some((app) => b.apps.includes(app));
  return (
    workspace.apps.length === 0 ||
    plugins.some((plugin) => [a, b].every(({ path }) => isInPluginPackage(workspace, plugin, path)))
  );
}

/** For an emit its listeners, and for a listener its emits. */
export function matchEvents(
  workspace: Workspace,
  plugins: RustPlugin[],
  events: EventSite[],
): Map<EventSite, EventSite[]> {
  const counterparts = new Map<EventSite, EventSite[]>(events.map((site) => [site, []]));
  const byShape = groupBy(events, shapeOf);
  for (const [shape, others] of overlaps([...byShape.keys()])) {
    const listeners = [...others]
      .flatMap((other) => byShape.get(other) ?? [])
      .filter(({ role }) => role === 'listen');
    for (const emit of byShape.get(shape)?.filter(({ role }) => role === 'emit') ?? []) {
      for (const listener of listeners) {
        if (!canMeet(workspace, plugins, emit, listener)) continue;
        addTo(counterparts, emit, listener);
        addTo(counterparts, listener, emit);
      }
    }
  }
  return counterparts;
}
