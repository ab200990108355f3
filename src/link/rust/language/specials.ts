// The values that Rust adds to those of the shared evaluator.
import type { ListFact } from '../../../extract/rust/facts.js';
import type { NameValue } from '../../../extract/values.js';
import { FOREIGN, isKind, mapOptions, optionsOf } from '../../values/known.js';
import type { Items, Known, Special } from '../../values/known.js';
import type { TypeDefinition } from './definitions.js';
import type { RustFile } from '../files.js';

/** A value of one of the repository's types. */
export interface Instance extends Special {
  is: 'instance';
  type: TypeDefinition;
  variant?: string;
  /** What its literal was given. */
  fields?: Known;
}

/** A library's item, with the calls that were chained onto it. The first step is its own call. */
export interface Library extends Special {
  is: 'library';
  path: string;
  steps: { name: string; args: Items }[];
  /** Where it is named, which tells two builders apart. */
  origin?: NameValue;
}

export interface MacroList extends Special {
  is: 'list';
  file: RustFile;
  fact: ListFact;
}

type RustSpecial = Instance | Library | MacroList;

export function isSpecial<K extends RustSpecial['is']>(
  known: Known | undefined,
  is: K,
): known is Extract<RustSpecial, { is: K }> {
  return isKind(known, 'special') && 'is' in known && known.is === is;
}

/** Calls are remembered only where Tauri's configuration may depend on them. */
const REMEMBERED = /^(?:tauri(?!::async_runtime|_plugin_http::reqwest)|include_str!$)/;
/** Builders with setters such as `create`, which must not be taken for the app's methods of that name. */
const STANDARD_BUILDER =
  /^(?:std|tokio)::(?:fs::(?:OpenOptions|DirBuilder|File::options)|process::Command)\b/;
/** An HTTP client is remembered from where it is built, up to the request that it starts. */
const HTTP_CLIENT =
  /(?:^|::)(?:reqwest|reqwest_middleware|ureq)::(?:\w+::)*(?:Client|Agent|Config|agent$|builder$)/;
const STARTS_REQUEST = /^(?:get|post|put|patch|delete|head|options|request|request_url|execute|run)$/;
const HTTP_METHOD = /::Method::([A-Z]+)$/;

const ENCODES = /^(?:urlencoding::encode|percent_encoding::\w*percent_encode)$/;
const TO_JS_VALUE = /^serde_wasm_bindgen::to_value$|::from_serde$/;

export function library(path: string, origin?: NameValue): Library {
  const item: Library = { kind: 'special', is: 'library', path, steps: [], origin };
  item.call = (args) => {
    if (TO_JS_VALUE.test(path)) return args.at(0);
    if (ENCODES.test(path)) return encoded(args.at(0));
    if (path.endsWith('Reflect::get')) return reflected(args.at(0), args.at(1));
    return REMEMBERED.test(path) || STANDARD_BUILDER.test(path) || HTTP_CLIENT.test(path)
      ? withStep(item, '', args)
      : FOREIGN;
  };
  const method = HTTP_METHOD.exec(path)?.[1];
  return method === undefined ? item : { ...item, identity: method, asText: () => method };
}

/** What a response gives may be of any type, the app's own included. */
export function startsRequest({ path }: Library, method: string): boolean {
  return STARTS_REQUEST.test(method) && HTTP_CLIENT.test(path);
}

/** An encoded value is one segment of a URL, which keeps the value's name. */
function encoded(value: Known): Known {
  return isKind(value, 'open') ? { ...FOREIGN, name: value.name } : FOREIGN;
}

/** A frontend in Rust may reach `window.__TAURI__` and its members by their names. */
function reflected(owner: Known, key: Known): Known {
  if (typeof key !== 'string') return FOREIGN;
  if (key.startsWith('__TAURI')) return { kind: 'external', from: '', chain: [key] };
  return mapOptions(owner, (one) =>
    isKind(one, 'external') ? { ...one, chain: [...one.chain, key] } : FOREIGN,
  );
}

export function withStep({ path, steps, origin }: Library, name: string, args: Items): Library {
  const result: Library = { kind: 'special', is: 'library', path, origin, steps: [...steps, { name, args }] };
  // A builder may give its product in a tuple.
  result.member = () => result;
  return result;
}

/** The arguments of every step of that name. */
export function stepsOf({ steps }: Library, name: string): Items[] {
  return steps.filter((step) => step.name === name).map((step) => step.args);
}

export function librariesIn(known: Known): Library[] {
  return optionsOf(known).filter((option) => isSpecial(option, 'library'));
}

/** The values themselves, and for an unknown one what its declared type tells. */
export function withDeclaredTypes(known: Known): Known[] {
  return optionsOf(known).flatMap((option) =>
    isKind(option, 'open') && option.instance ? optionsOf(option.instance) : [option],
  );
}

export interface Strings {
  strings: string[];
  complete: boolean;
}

/** The fixed texts that a value, or a list of values, can be. */
export function stringsIn(known: Known, depth = 0): Strings {
  const parts = optionsOf(known).map((option): Strings => {
    if (typeof option === 'string') return { strings: [option], complete: true };
    if (!isKind(option, 'list') || depth > 2) return { strings: [], complete: false };
    const { items } = option;
    return merged(Array.from({ length: items.count }, (_, index) => stringsIn(items.at(index), depth + 1)));
  });
  return merged(parts);
}

export function merged(parts: Strings[]): Strings {
  return {
    strings: [...new Set(parts.flatMap((part) => part.strings))],
    complete: parts.every((part) => part.complete),
  };
}

/** The texts that these steps of a chain take as their first argument. */
export function textsOfSteps(chain: Library, ...names: string[]): Strings {
  return merged(names.flatMap((name) => stepsOf(chain, name)).map((args) => stringsIn(args.at(0))));
}
