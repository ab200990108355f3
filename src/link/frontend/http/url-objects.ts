import type { Evaluator } from '../../values/evaluator.js';
import { anyOf, FOREIGN } from '../../values/known.js';
import type { Items, Known, Special } from '../../values/known.js';
import { concatenate, fromParts, textsOf } from '../../values/text.js';
import type { Parts } from '../../values/text.js';
import type { Script } from '../project.js';

const ABSOLUTE = /^[a-z][\w+.-]*:/i;
const ORIGIN = /^[a-z][\w+.-]*:\/\/[^/]*/i;

function startsWith(parts: Parts, pattern: RegExp): boolean {
  return typeof parts[0] === 'string' && pattern.test(parts[0]);
}

/** Puts a client's base before a path that is not a whole URL. */
export function withBase(base: Known, url: Known): Known {
  const hasBase = textsOf(base).length > 0;
  return anyOf(
    textsOf(url).map((parts) =>
      hasBase && !startsWith(parts, ABSOLUTE) ? concatenate([base, '/', fromParts(parts)]) : fromParts(parts),
    ),
  );
}

/** `new URL(path, base)`, where a leading slash drops the base's own path. */
export function urlObject(args: Items): Special {
  const text = (): Known => {
    const isRooted = textsOf(args.at(0)).some((parts) => startsWith(parts, /^\//));
    const base = args.at(1);
    return withBase(
      isRooted && typeof base === 'string' ? (ORIGIN.exec(base)?.[0] ?? base) : base,
      args.at(0),
    );
  };
  const toText: Special = { kind: 'special', call: text };
  const member = (key: string): Known =>
    key === 'href' ? text() : key === 'toString' ? toText : { ...FOREIGN, name: key };
  return { kind: 'special', asText: text, member };
}

export function requestObject(args: Items, evaluator: Evaluator<Script>): Special {
  return {
    kind: 'special',
    asText: () => args.at(0),
    member: (key) => (key === 'url' ? args.at(0) : evaluator.member(args.at(1), key)),
  };
}
