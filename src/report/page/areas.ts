// Divides a repository into a few folders of like size.
import { groupBy } from '../../support/collections.js';
import type { Target } from '../../map/targets.js';

const MOST_AREAS = 16;
const RATED = new Set(['command', 'endpoint', 'component', 'hook', 'function', 'capability']);

/** The folder one level below `parent` in which a path lies, or `parent` itself. Folders end with a slash. */
function folderBelow(parent: string, path = ''): string {
  const slash = path.indexOf('/', parent.length);
  return slash < 0 ? parent : path.slice(0, slash + 1);
}

/** Splits the largest folder for as long as the parts fit. Parts that do not fit stay with their parent. */
export function areasOf(targets: Target[]): Map<string, Target[]> {
  const areas = new Map([['', targets.filter(({ step }) => RATED.has(step.kind) && step.path)]]);
  const open = new Set(['']);
  const sizeOf = (area: string): number => areas.get(area)?.length ?? 0;
  const least = sizeOf('') / (MOST_AREAS * 3);
  while (open.size > 0 && areas.size < MOST_AREAS) {
    const [area = ''] = [...open].sort((a, b) => sizeOf(b) - sizeOf(a));
    const members = areas.get(area) ?? [];
    const parts = [...groupBy(members, ({ step }) => folderBelow(area, step.path))]
      .filter(
        ([folder, own]) =>
          folder !== area && (own.length >= least || own.some(({ step }) => step.kind === 'command')),
      )
      .sort(([, a], [, b]) => b.length - a.length)
      .slice(0, MOST_AREAS - areas.size);
    open.delete(area);
    for (const [folder, own] of parts) {
      areas.set(folder, own);
      open.add(folder);
    }
    const moved = new Set(parts.flatMap(([, own]) => own));
    areas.set(
      area,
      members.filter((target) => !moved.has(target)),
    );
    if (sizeOf(area) === 0) areas.delete(area);
  }
  return areas;
}

export function areaName(area: string): string {
  return area.slice(0, -1) || '.';
}
