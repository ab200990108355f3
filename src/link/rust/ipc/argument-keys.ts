// The keys that a frontend in Rust sends with a command.
import { fieldKey } from '../../../extract/rust/wire/casing.js';
import { optionOf } from '../../../extract/rust/items/attributes.js';
import type { Known } from '../../values/known.js';
import { type Keys, keysOf, UNKNOWN_KEYS } from '../../values/objects.js';
import type { Code } from '../code.js';
import { derived } from '../language/derives.js';
import { type Instance, isSpecial } from '../language/specials.js';

function serializedKeys({ evaluator }: Code, { type: { fact }, fields, variant }: Instance): Keys {
  const typeOption = (key: string): string | undefined => optionOf(fact.attributes, 'serde', key);
  const style = typeOption('rename_all');
  const isReshaped =
    style === '' || ['transparent', 'into', 'tag'].some((key) => typeOption(key) !== undefined);
  if (!fields || variant || isReshaped || derived(fact, 'Serialize').length === 0) return UNKNOWN_KEYS;
  const attributes = new Map(fact.fieldAttributes);
  const { keys: names, complete } = keysOf(evaluator, fields);
  const option = (name: string, key: string): string | undefined =>
    optionOf(attributes.get(name), 'serde', key);
  const isHidden = (name: string): boolean =>
    option(name, 'flatten') !== undefined || option(name, 'rename') === '';
  const sent = names.filter(
    (name) => (option(name, 'skip') ?? option(name, 'skip_serializing')) === undefined,
  );
  return {
    keys: sent
      .filter((name) => !isHidden(name))
      .map((name) => option(name, 'rename') ?? fieldKey(name, style)),
    complete: complete && !sent.some(isHidden),
  };
}

/** `given` is a `json!` object, a struct that serde serializes, or a null. */
export function argumentKeysOf(code: Code, given: Known): Keys {
  if (isSpecial(given, 'instance')) return serializedKeys(code, given);
  const isNull =
    isSpecial(given, 'library') &&
    /::JsValue::(?:NULL|UNDEFINED)$|^JsValue::(?:NULL|UNDEFINED)$/.test(given.path);
  return isNull ? { keys: [], complete: true } : keysOf(code.evaluator, given);
}
