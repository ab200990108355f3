import type { Place } from '../model/basics.js';
import type { Report } from './rule.js';
import { rejectedCharacters } from './names.js';
import { quoted } from './wording.js';

type Named = Place & { isPattern: boolean; guess?: string };

/** `noun` is "event name" or "window label". */
export function invalidName(noun: string, name: string, site: Named): Report[] {
  const rejected = rejectedCharacters(name, site.isPattern);
  if (rejected.length === 0) return [];
  return [
    {
      at: site,
      severity: site.guess ? 'warning' : 'error',
      message: `The ${noun} "${name}" holds ${quoted(rejected)}, which Tauri rejects.`,
      remedy: 'Use only letters, digits and the characters - / : _ wherever the name appears.',
      identity: [name],
      subject: site,
    },
  ];
}

export function runsInTauri(site: { apps: unknown[]; outsideTauri?: boolean }): boolean {
  return site.apps.length > 0 && !site.outsideTauri;
}
