// What Tauri's path API gives: a folder that only the user's machine can spell out, and paths within it.
import { anyOf, FOREIGN, isKind, mapOptions } from '../../values/known.js';
import type { External, Items, Known, Open } from '../../values/known.js';
import { concatenate, fromParts, render, textsOf } from '../../values/text.js';
import type { Parts } from '../../values/text.js';
import { API, canonical } from './tauri.js';

const MOST_JOINED = 12;
/** A path may be joined from itself, as in a loop. */
const DEEPEST_JOIN = 4;
const ABSOLUTE = /^(?:[/\\]|[A-Za-z]:[/\\])/;
export const LEADS_UP = /(?:^|[/\\])\.\.(?:[/\\]|$)/;

/** `AppData` and `appData` are the variable `$APPDATA` of a scope. */
function folderNamed(name: string): Open {
  const folder = name === 'Executable' || name === 'executable' ? 'EXE' : name.toUpperCase();
  return { kind: 'open', foreign: true, name: `${name}Dir`, folder };
}

export function isAbsolute([first]: Parts): boolean {
  return typeof first === 'string' ? ABSOLUTE.test(first) : first?.folder !== undefined;
}

/** The folder of a `BaseDirectory`. Anything else stays as it is. */
export function folderOfBase(base: Known): Known {
  return mapOptions(base, (option) => {
    if (!isKind(option, 'external')) return option;
    const [owner = '', name = ''] = option.chain.slice(-2);
    return /^(?:BaseDirectory|Dir)$/.test(owner) ? folderNamed(name) : FOREIGN;
  });
}

function joined(head: Known, tail: Known): Known {
  return head === '' || tail === '' ? concatenate([head, tail]) : concatenate([head, '/', tail]);
}

/** `resolve` starts anew at an absolute part, which any unknown one may be. */
function resolved(head: Known, tail: Known): Known {
  const startsAnew = (parts: Parts): boolean => isAbsolute(parts) || typeof parts[0] === 'object';
  return anyOf(
    textsOf(tail).map((parts) => (startsAnew(parts) ? fromParts(parts) : joined(head, fromParts(parts)))),
  );
}

function combined({ pieces, resolves }: NonNullable<Open['joins']>, depth: number): Known {
  if (depth > DEEPEST_JOIN || pieces.count === 0 || pieces.count > MOST_JOINED || pieces.call?.spread)
    return FOREIGN;
  const all = Array.from({ length: pieces.count }, (_, at) => spelledOut(pieces.at(at), depth + 1));
  const paths = textsOf(all.reduce(resolves ? resolved : joined));
  // Tauri works `..` out, which takes the folder's real name.
  return anyOf(paths.map((parts) => (LEADS_UP.test(render(parts)) ? FOREIGN : fromParts(parts))));
}

/** A value as a text, with each `join` in it carried out. */
export function spelledOut(known: Known, depth = 0): Known {
  const spell = (part: Parts[number]): Known =>
    typeof part === 'object' && part.joins ? combined(part.joins, depth) : part;
  return anyOf(textsOf(known).map((parts) => concatenate(parts.map(spell))));
}

/** Undefined for any other function. */
export function pathResult(callee: External, args: Items): Known | undefined {
  // The global's `os` differs by version only in being a plugin, and the plugin has no folder.
  const { from, chain } = canonical(callee, 1);
  const [name = ''] = chain;
  if (chain.length !== 1) return undefined;
  if (from === `${API}/os` && name === 'tempdir') return folderNamed('temp');
  if (from !== `${API}/path`) return undefined;
  if (name.endsWith('Dir')) return folderNamed(name.slice(0, -'Dir'.length));
  switch (name) {
    case 'join':
    case 'normalize':
    case 'resolve':
      return { ...FOREIGN, joins: { pieces: args, resolves: name === 'resolve' } };
    case 'resolveResource':
      return joined(folderNamed('resource'), inResources(args.at(0)));
    case 'sep':
      return '/';
    default:
      return undefined;
  }
}

/** Tauri bundles what lies above its folder under `_up_`. */
export function inResources(path: Known): Known {
  return mapOptions(path, (option) =>
    typeof option === 'string' ? option.replace(/(?<=^|\/)\.\.(?=\/|$)/g, '_up_') : option,
  );
}
