// Whether a command's result is a secret, or holds one.
import { resolved } from '../../../shapes/inspect.js';
import type { Concrete, Shape } from '../../../shapes/shape.js';
import { splitWords } from '../../../support/words.js';
import { textsOf } from '../../values/text.js';
import type { Code } from '../code.js';
import type { FunctionDefinition } from '../language/definitions.js';
import type { RustCommand } from '../types.js';

const SECRET =
  /(?:^| )(?:secret|password|passwd|passphrase|credential|mnemonic|jwt|apikey|token|(?:seed|recovery) phrase|(?:api|private|secret|access|signing|encryption|master|recovery|root|session) key)s?$/;
/** A place in a list, a unit of text, a receipt, or a secret that is hidden. */
const HARMLESS =
  /\b(?:(?:page|next|continuation|cursor|sync|cancel|cancellation|design|purchase|bos|eos|pad|stop) token|masked|mask|redacted|hashed|hash|encrypted|encrypt|has|is)\b|(?<!(?:auth|access|api|user) )\btokens\b/;
/** A command with such a word in its name answers with a message, an id, or what it was given. */
const TAKES =
  /\b(?:set|save|store|add|import|update|change|reset|delete|remove|clear|revoke|check|test|verify|validate|parse|merge)\b/;
const NAMES_INPUT = /\b(?:with|by|from|for)\b.*/;
const READS = /\b(?:get|read|load|retrieve)\b/;
const STORE = /\b(?:secrets?|secure|credentials?|keyring|keychain|vault)\b/;
const MAX_DEPTH = 8;
/** A generic type gives new shapes at each level. */
const MAX_SHAPES = 2000;

function wordsOf(name: string): string {
  return splitWords(name).join(' ');
}

function namesSecret(name: string): boolean {
  const words = wordsOf(name);
  return SECRET.test(words) && !HARMLESS.test(words);
}

function partsOf(shape: Concrete): Shape[] {
  if (shape.kind === 'union') return shape.options;
  if (shape.kind === 'list') return [shape.item];
  return [];
}

function isText(shape: Shape, depth = 0): boolean {
  const concrete = resolved(shape);
  return (
    concrete.kind === 'string' ||
    (depth < MAX_DEPTH && partsOf(concrete).some((part) => isText(part, depth + 1)))
  );
}

/** Whether it has a text under such a key, at any level. */
function holdsText(result: Shape, isWanted: (key: string) => boolean): boolean {
  const depths = new Map([[resolved(result), 0]]);
  for (const [shape, depth] of depths) {
    const fields = shape.kind === 'object' ? shape.fields : [];
    if (fields.some((field) => isWanted(field.key) && isText(field.shape))) return true;
    if (depth === MAX_DEPTH || depths.size > MAX_SHAPES) continue;
    const variants = shape.kind === 'enum' ? shape.variants.flatMap(({ data }) => data ?? []) : [];
    for (const inner of [...partsOf(shape), ...variants, ...fields.map((field) => field.shape)].map(resolved))
      if (!depths.has(inner)) depths.set(inner, depth + 1);
  }
  return false;
}

/** Whether it returns a field or a call's result of such a name, as `settings.api_key` or `get_password()`. */
function returnsNamedSecret(code: Code, { file, fact }: FunctionDefinition): boolean {
  const names = textsOf(code.evaluator.evaluate(file, fact.returns ?? '')).flatMap(([only, more]) =>
    typeof only === 'object' && !more ? (only.name ?? []) : [],
  );
  return names.some((name) => namesSecret(name) && !fact.parameters.includes(name));
}

/** A text is judged by the command's name and by where it comes from, and a struct by its fields. */
export function returnsSecret(
  code: Code,
  definition: FunctionDefinition,
  command: RustCommand,
  result: Shape,
): boolean {
  if (definition.fact.returns === undefined) return false;
  const action = wordsOf(command.name)
    .replace(NAMES_INPUT, '')
    .replace(/ (?:cmd|command)$/, '');
  const takes = TAKES.test(action) && !READS.test(action);
  const readsKeyring = command.effects.includes('keyring') && READS.test(action) && STORE.test(action);
  const isNamed = readsKeyring || (!takes && namesSecret(action.replace(/ (?:get|read|load)$/, '')));
  if (isText(result)) return isNamed || returnsNamedSecret(code, definition);
  if (resolved(result).kind === 'opaque') return isNamed && !takes && READS.test(action);
  return !takes && holdsText(result, (key) => namesSecret(key) || (isNamed && key === 'value'));
}
