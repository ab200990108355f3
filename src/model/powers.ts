// What a window can do to the machine. The report's page uses this file, so the schema stands apart.
import type * as z from 'zod';
import type { powerSchema } from './power-schema.js';

/** Of powers with one danger, these come first. */
export const POWER_KINDS = [
  'program',
  'app_command',
  'write_files',
  'read_files',
  'open',
  'network',
  'remote_origin',
  'csp',
  'secrets',
  'update',
  'database',
  'device',
  'plugin',
  'other',
] as const;

export type Power = z.infer<typeof powerSchema>;
export type PowerKind = (typeof POWER_KINDS)[number];

const MOST_EXCEPTIONS = 4;

/** What limits or widens a power, to be shown after its text. */
export function remarksOn({ except, platforms, remote_urls, remote_only, condition }: Power): string[] {
  const shown = except.length > MOST_EXCEPTIONS ? except.slice(0, MOST_EXCEPTIONS - 1) : except;
  const more = shown.length < except.length ? ` and ${except.length - shown.length} more` : '';
  return [
    remote_urls && `${remote_only ? 'only' : 'also'} for pages from ${remote_urls.join(', ')}`,
    except.length > 0 && `except ${shown.join(', ')}${more}`,
    platforms && `only on ${platforms.join(', ')}`,
    condition,
  ].filter((remark) => typeof remark === 'string');
}

export function powerText(power: Power): string {
  const remarks = remarksOn(power).join('; ');
  return remarks ? `${power.text} (${remarks})` : power.text;
}
