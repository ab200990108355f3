// A power in words. Each sentence goes on from "This window can…".
import { SEPARATOR } from '../acl/allowlist.js';
import { isCorePlugin, splitInvokeKey } from '../acl/names.js';
import { sortedUnique } from '../support/collections.js';
import { plural } from '../support/terminal.js';
import { PLAIN_COMMAND } from './catalogue.js';
import type { Line } from './lines.js';
import { cspSentence } from './scopes/csp.js';
import { isWidePath } from './scopes/paths.js';
import { takesAnyHost } from './scopes/urls.js';

/** More commands of a kind that is not dangerous are counted, and not named. */
const MOST_NAMED = 6;
const VERB_ORDER = ['read', 'list', 'write', 'move', 'delete'];

function andList(words: string[]): string {
  return words.length > 1 ? `${words.slice(0, -1).join(', ')} and ${words.at(-1)}` : words.join('');
}

/** `$APPDATA/**` says enough beside `$APPDATA` and `$APPDATA/*`. */
export function scopeShown({ ability, items }: Line): string[] {
  if (ability.scope !== 'path') return items;
  const isSaid = (path: string): boolean =>
    [`${path}/**`, `${path}*`, path.replace(/\/\*\*\/\*$/, '/**')].some(
      (wider) => wider !== path && wider.endsWith('/**') && items.includes(wider),
    );
  return items.filter((path) => !isSaid(path));
}

function ownerOf(command: string): string {
  const { route } = splitInvokeKey(command);
  return command.includes(SEPARATOR) || isCorePlugin(route) ? 'Tauri' : route || 'the app';
}

/** A wildcard that takes everything is easily overlooked in a list. */
function extentOf({ ability: { scope }, items }: Line): string {
  const wide = scope === 'path' ? items.filter((item) => isWidePath(item.split(' ')[0] ?? '')) : [];
  if (wide.length > 0)
    return wide.every((path) => path.startsWith('$HOME')) ? 'the whole home folder' : 'the whole disk';
  return (scope === 'request' || scope === 'origin') && items.some(takesAnyHost) ? 'any host' : '';
}

/** Whether it stands for many commands that do not reach beyond the app. */
export function isOnlyCounted({ ability, commands, items }: Line): boolean {
  return ability === PLAIN_COMMAND && items.length === 0 && commands.length > MOST_NAMED;
}

function plainCommands(line: Line): string {
  const { commands, items } = line;
  if (items.length > 0) return `Call ${andList(commands)} with the scope ${items.join(', ')}`;
  if (!isOnlyCounted(line)) return `Call ${andList(commands)}`;
  const owners = sortedUnique(commands.map(ownerOf));
  return `Call ${commands.length} other commands of ${andList(owners)}`;
}

function appCommands({ ability, commands }: Line): string {
  if (commands.length === 1) return `Call ${commands[0]}, which ${ability.object}`;
  const isNamed =
    commands.length <= MOST_NAMED || (ability.effect !== 'database' && ability.effect !== 'network');
  return `Call ${plural(commands.length, 'command')}, each of which ${ability.object}${isNamed ? `: ${commands.join(', ')}` : ''}`;
}

function foreignCommands({ ability, commands, items }: Line): string {
  // Where its permissions are not at hand either, their names stand for the commands.
  const names = commands.map((key) => splitInvokeKey(key).command).filter((name) => name !== '*');
  const which =
    names.length > MOST_NAMED
      ? ` (${names.length} commands or permissions)`
      : names.length > 0
        ? ` (${names.join(', ')})`
        : '';
  const scope = items.length > 0 ? ` with the scope ${items.join(', ')}` : '';
  return `Use the plugin ${ability.object}${which}${scope}, whose code the scan does not see`;
}

export function sentenceOf(line: Line): string {
  const { ability, verbs } = line;
  if (ability === PLAIN_COMMAND) return plainCommands(line);
  if (ability.kind === 'app_command') return appCommands(line);
  if (ability.kind === 'plugin') return foreignCommands(line);
  if (ability.kind === 'csp') return cspSentence(line.items);
  const ordered = verbs.toSorted((a, b) => VERB_ORDER.indexOf(a) - VERB_ORDER.indexOf(b));
  const scope = [extentOf(line), scopeShown(line).join(', ')].filter(Boolean).join(': ');
  const text = [andList(ordered), ability.object, scope].filter(Boolean).join(' ');
  return text.charAt(0).toUpperCase() + text.slice(1);
}
