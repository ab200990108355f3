import type { Evaluator } from '../../values/evaluator.js';
import { isKind, itemsFrom, mapOptions, OPEN } from '../../values/known.js';
import type { Items, Known, Single } from '../../values/known.js';
import { concatenate, textsOf } from '../../values/text.js';
import type { Script } from '../project.js';

const MAX_JOINED = 12;

/** The result of a built-in method on a function, a text or a list. */
export function builtInResult(
  receiver: Single,
  name: string,
  args: Items,
  evaluator: Evaluator<Script>,
): Known | undefined {
  if (isKind(receiver, 'function'))
    return name === 'call' ? evaluator.call(receiver, itemsFrom(args, 1)) : undefined;
  if (isKind(receiver, 'list')) return name === 'join' ? joined(receiver.items, args.at(0)) : undefined;
  const isText = typeof receiver === 'string' || isKind(receiver, 'text');
  if (!isText && !isKind(receiver, 'open')) return undefined;
  switch (name) {
    case 'toString':
    case 'trim':
      return receiver;
    case 'toUpperCase':
    case 'toLowerCase':
      return typeof receiver === 'string' ? receiver[name]() : receiver;
    case 'get':
      // A built-in map may well hold the repository's own objects.
      return isKind(receiver, 'open') && !receiver.instance ? OPEN : undefined;
    case 'concat':
      return isText ? concatenate([receiver, args.at(0)]) : undefined;
    case 'replace':
    case 'replaceAll':
      return isText ? mapOptions(args.at(0), (search) => replaced(receiver, search, args.at(1))) : undefined;
    default:
      return undefined;
  }
}

function joined(items: Items, separator: Known): Known {
  if (items.count === 0 || items.count > MAX_JOINED || typeof separator !== 'string') return OPEN;
  return concatenate(
    Array.from({ length: items.count }, (_, index) => [separator, items.at(index)])
      .flat()
      .slice(1),
  );
}

/** As in `'/users/:id'.replace(':id', id)`. */
function replaced(text: Known, search: Single, replacement: Known): Known {
  if (typeof search !== 'string' || search === '') return OPEN;
  const [parts = []] = textsOf(text);
  const pieces = parts.flatMap((part): Known[] =>
    typeof part === 'string'
      ? part
          .split(search)
          .flatMap((piece) => [replacement, piece])
          .slice(1)
      : [part],
  );
  return concatenate(pieces);
}
