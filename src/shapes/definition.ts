// A named type as a TypeScript declaration.
import { partsOf } from './inspect.js';
import { choicesOf } from './print.js';
import type { Style } from './print.js';
import type { Declaration, Shape } from './shape.js';

const LONGEST_LINE = 100;

/** The parts that TypeScript must know at once, where those in an object or a list can wait. */
function eagerPartsOf(shape: Shape): Shape[] {
  if (shape.kind === 'deferred')
    return shape.named ? [shape.named.declaration.body(), ...shape.named.args] : partsOf(shape);
  if (shape.kind === 'object') return shape.merged ?? [];
  if (shape.kind !== 'enum') return shape.kind === 'union' ? shape.options : [];
  const isBare = shape.tagging.style === 'untagged' || shape.tagging.style === 'internal';
  return shape.variants.flatMap(({ data, isUntagged }) => (data && (isBare || isUntagged) ? data : []));
}

function reaches(
  start: Shape,
  partsIn: (shape: Shape) => Shape[],
  isGoal: (shape: Shape) => boolean,
): boolean {
  const pending = new Set([start]);
  for (const shape of pending) {
    if (isGoal(shape)) return true;
    for (const part of partsIn(shape)) pending.add(part);
  }
  return false;
}

/** Such as `type Pet = { name: string }`. TypeScript refuses a type that is directly itself, so that one is unknown. */
export function definitionText(declaration: Declaration, style: Style): string {
  const body = declaration.body();
  const isCircular = reaches(
    body,
    eagerPartsOf,
    (one) => one.kind === 'deferred' && one.named?.declaration === declaration,
  );
  const choices = isCircular ? ['unknown'] : choicesOf(body, style, 0);
  // Under `noUnusedParameters` only a name with an underscore may go unused.
  const parameters = declaration.parameters.map((name) =>
    !isCircular && reaches(body, partsOf, (one) => one.kind === 'parameter' && one.name === name)
      ? name
      : `_${name}`,
  );
  const head = `type ${style.nameOf(declaration)}${parameters.length > 0 ? `<${parameters.join(', ')}>` : ''} =`;
  const line = `${head} ${choices.join(' | ')}`;
  if (
    style.indent === undefined ||
    choices.length === 1 ||
    (line.length <= LONGEST_LINE && !line.includes('\n'))
  )
    return line;
  return [head, ...choices.map((choice) => `  | ${choice.replaceAll('\n', '\n    ')}`)].join('\n');
}
