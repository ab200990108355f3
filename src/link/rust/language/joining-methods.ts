// The methods that put a URL together: those of `Url`, and those of a list of texts.
import { anyOf, isKind, MAX_OPTIONS, OPEN } from '../../values/known.js';
import type { Items, Known, Single } from '../../values/known.js';
import { concatenate, fromParts, textsOf } from '../../values/text.js';
import type { Parts } from '../../values/text.js';
import { isSpecial, withDeclaredTypes } from './specials.js';

const ORIGIN = /^https?:\/\/[^/]*/;

function isUrl([first = '']: Parts): boolean {
  if (typeof first === 'string') return ORIGIN.test(first);
  return withDeclaredTypes(first).some((type) => isSpecial(type, 'library') && type.path.endsWith('::Url'));
}

/** Nobody joins such a text to a file's path, or puts it between the items of a list. */
function isRootedPath([first]: Parts): boolean {
  return typeof first === 'string' && /^\/[a-z]/i.test(first);
}

function originOf([first = OPEN]: Parts): Known {
  return typeof first === 'string' ? (ORIGIN.exec(first)?.[0] ?? OPEN) : { ...first, awaits: undefined };
}

/** A relative path replaces what follows the base's last slash. */
function folderOf(base: Parts): Known {
  const last = base.at(-1);
  if (typeof last !== 'string' || ORIGIN.exec(last)?.[0] === last) return concatenate([fromParts(base), '/']);
  return fromParts([...base.slice(0, -1), last.replace(/[^/]*$/, '')]);
}

function resolve(base: Parts, path: Parts, method: string): Known {
  const [start] = path;
  if (typeof start === 'string' && ORIGIN.test(start)) return fromParts(path);
  // In `set_path(&format!("{}/x", url.path()))` the unknown start stands for the base.
  if (method === 'set_path' && typeof start !== 'string' && path.length > 1) return fromParts(path);
  const isAbsolute = method === 'set_path' || (typeof start === 'string' && start.startsWith('/'));
  return concatenate([...(isAbsolute ? [originOf(base), '/'] : [folderOf(base)]), fromParts(path)]);
}

function joinItems(items: Items, separator: Known): Known {
  // An empty list is one that is filled later.
  if (items.count === 0 || items.count > MAX_OPTIONS) return OPEN;
  return concatenate(
    Array.from({ length: items.count }, (_, at) => [separator, items.at(at)])
      .flat()
      .slice(1),
  );
}

export function callJoiningMethod(receiver: Single, method: string, args: Items): Known {
  if (isKind(receiver, 'list')) return joinItems(receiver.items, args.count > 0 ? args.at(0) : '');
  if (args.count !== 1) return OPEN;
  return anyOf(
    textsOf(receiver).flatMap((base) =>
      textsOf(args.at(0)).map((path) =>
        method === 'set_path' || isUrl(base) || isRootedPath(path) ? resolve(base, path, method) : OPEN,
      ),
    ),
  );
}
