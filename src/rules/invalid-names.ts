import type { Place } from '../model/basics.js';
import type { Site } from '../link/sites.js';
import { causeOf } from './causes.js';
import { unreachedRemark, withRemark } from './context/reach.js';
import type { Report, RuleContext } from './rule.js';
import { rejectedCharacters } from './names.js';
import { quoted } from './wording.js';

type Named = Place & Partial<Site> & { isPattern: boolean; isOneOfSeveral?: boolean };

/** `noun` is "event name" or "window label". */
export function invalidName(context: RuleContext, noun: string, name: string, site: Named): Report[] {
  const rejected = rejectedCharacters(name, site.isPattern);
  if (rejected.length === 0) return [];
  const remark = site.apps && unreachedRemark(context, { ...site, apps: site.apps });
  return [
    {
      at: site,
      severity: site.guess || site.isOneOfSeveral || remark ? 'warning' : 'error',
      message: withRemark(`The ${noun} "${name}" holds ${quoted(rejected)}, which Tauri rejects.`, remark),
      remedy: 'Use only letters, digits and the characters - / : _ wherever the name appears.',
      identity: [name],
      subject: site,
      cause: causeOf('invalid name', undefined, noun, name),
    },
  ];
}

export function runsInTauri(site: { apps: unknown[]; outsideTauri?: boolean }): boolean {
  return site.apps.length > 0 && !site.outsideTauri;
}
