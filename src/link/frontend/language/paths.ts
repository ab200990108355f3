// What Tauri's path API gives: a folder that only the user's machine can spell out, and paths within it.
import { anyOf, FOREIGN, isKind, mapOptions } from '../../values/known.js';
import type { External, Items, Known, Open } from '../../values/known.js';
import { concatenate, fromParts, render, textsOf } from '../../values/text.js';
import type { Parts } from '../../values/text.js';
import { API, canonical } from './tauri.js';

const MOST_JOINED = 12;
const ABSOLUTE = /^(?:[/\\]|[A-Za-z]:[/\\])/;
export const LEADS_UP = /(?:^|[/\\])\.\.(?:[/\\]|$)/;

/** `AppData` and `appData` are the variable `$APPDATA` of a scope. */
function folderNamed(name: string): Open {
  const folder = name === 'Executable' || name === 'executable' ? 'EXE' : name.toUpperCase();
  return { kind: 'open', foreign: true, name: `${name}Dir`, folder };
}

/** Stands for no text. It keeps a joined path from being taken for a URL's. */
const FILE_MARK: Open = { kind: 'open', foreign: true, folder: '' };

/** Each way in which a value can read as a path. */
export function pathsOf(known: Known): Parts[] {
  return textsOf(known).map(withoutMark);
}

export function withoutMark(parts: Parts): Parts {
  return (
    textsOf(concatenate(parts.filter((part) => typeof part === 'string' || part.folder !== '')))[0] ?? []
  );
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
    pathsOf(tail).map((parts) => (startsAnew(parts) ? fromParts(parts) : joined(head, fromParts(parts)))),
  );
}

function combined(args: Items, combine: (head: Known, tail: Known) => Known): Known {
  if (args.count === 0 || args.count > MOST_JOINED || args.call?.spread) return FOREIGN;
  const path = Array.from({ length: args.count }, (_, at) => args.at(at)).reduce(combine);
  // Tauri works `..` out, which takes the folder's real name.
  return anyOf(
    pathsOf(path).map((parts) => (LEADS_UP.test(render(parts)) ? FOREIGN : fromParts([FILE_MARK, ...parts]))),
  );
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
      return combined(args, joined);
    case 'resolve':
      return combined(args, resolved);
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
