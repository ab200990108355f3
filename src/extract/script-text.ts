// Scripts that are written inside a string, to be run in a page later.
import type { Value } from './values.js';

/** Surrounds the index of a part that is not fixed text. */
const MARK = '\0';
const EMIT = /\bemit\(\s*\\?(['"`])([^'"`\\\n]{1,200})\\?\1/g;

/** The event names in the `emit('x')` calls of a script, which is given as the parts of a template. */
export function namesEmittedBy(script: Value[]): Value[] {
  if (!script.some((part) => typeof part === 'string' && part.includes('emit('))) return [];
  const text = script
    .map((part, index) => (typeof part === 'string' ? part.replaceAll(MARK, '') : MARK + index + MARK))
    .join('');
  return Array.from(text.matchAll(EMIT), ([, , name = '']): Value => {
    const parts = name.split(MARK).map((piece, at) => (at % 2 === 0 ? piece : (script[Number(piece)] ?? '')));
    return { kind: 'template', parts: parts.filter((part) => part !== '') };
  });
}
