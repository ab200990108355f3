// Rust as the value engine reads it when the question is whether the page gave a text.
import { TEXT_METHODS } from '../../../extract/rust/bodies/standard.js';
import type { TypeFact } from '../../../extract/rust/facts.js';
import { nameSet } from '../../../extract/rust/paths.js';
import { SCALARS } from '../../../extract/rust/items/type-paths.js';
import type { NameValue, Value } from '../../../extract/values.js';
import { isKind, OPEN, optionsOf } from '../../values/known.js';
import type { Items, Known, Open, Single, Special } from '../../values/known.js';
import { concatenate } from '../../values/text.js';
import type { RustFile } from '../files.js';
import { RustLanguage } from '../language/language.js';
import { isSpecial, library, withDeclaredTypes, withStep } from '../language/specials.js';
import type { Instance } from '../language/specials.js';
import { COMMAND_BUILDER } from './libraries.js';

/** Whatever the page sent: each of its fields and items is the page's too. */
const GIVEN: Special = {
  kind: 'special',
  member: () => GIVEN,
  anyMember: () => GIVEN,
  asText: () => GIVEN_TEXT,
};
const GIVEN_TEXT: Open = { kind: 'open', name: 'given', instance: GIVEN };
/** No Rust path is spelled like this. */
const GIVEN_NAME = 'page argument:';

/** Methods whose result names the same file or program as their receiver, or one beside it. */
const KEEPING_METHODS =
  nameSet(`canonicalize absolutize normalize clean with_extension with_file_name as_os_str into_os_string
  to_os_string into_string into_path to_file_path as_std_path into_std_path_buf into_boxed_path to_mut parent
  strip_prefix`);
const KEEPING_FUNCTION =
  /(?:^|::)(?:canonicalize|path::absolute|(?:Utf8)?Path(?:Buf)?::(?:new|from|from_str)|Os(?:Str::new|String::from)|CString::new)$|^(?:dunce::simplified|shellexpand::\w+|path_clean::clean|urlencoding::decode|shell_words::split|shlex::split)$/;
/** To replace one of these is to escape a text, or to keep it inside a folder. */
const ESCAPED = /["'`]|\.\./;

/** The value of a command's argument, with the path of its declared type. */
export function givenArgument(scope: number, type = ''): Value {
  return { kind: 'name', name: GIVEN_NAME + type, scope };
}

export function isGiven(part: string | Open | undefined): boolean {
  return typeof part === 'object' && part.instance === GIVEN;
}

/** A value of one of the repository's types keeps that type's methods. An enum's text is a choice from a list. */
function givenAs(type: Known): Known {
  const [declared] = withDeclaredTypes(type);
  if (!isSpecial(declared, 'instance')) return GIVEN;
  const { fact } = declared.type;
  const given: Instance = {
    ...declared,
    member: (key) => (holdsNumber(fact, key) ? OPEN : givenAs(declared.member?.(key) ?? OPEN)),
    anyMember: () => GIVEN,
    asText: () => (fact.kind === 'enum' ? OPEN : GIVEN_TEXT),
  };
  return given;
}

function holdsNumber({ fieldTypes }: TypeFact, key: string): boolean {
  const type = fieldTypes?.find(([name]) => name === key)?.[1];
  return SCALARS.has((type?.path === 'Option' ? type.args?.[0] : type)?.path ?? '');
}

export class GivenLanguage extends RustLanguage {
  override resolveName(file: RustFile, origin: NameValue): Known {
    if (origin.name.startsWith(GIVEN_NAME)) {
      const name = origin.name.slice(GIVEN_NAME.length);
      return name ? givenAs(super.resolveName(file, { ...origin, name })) : GIVEN;
    }
    const known = super.resolveName(file, origin);
    const path = optionsOf(known).find((option) => isSpecial(option, 'library'))?.path;
    if (path === undefined) return known;
    if (KEEPING_FUNCTION.test(path)) return { kind: 'special', call: (args) => args.at(0) };
    if (!COMMAND_BUILDER.test(path)) return known;
    return { kind: 'special', call: (args) => withStep(library(path), '', args) };
  }

  override callMethod(receiver: Single, name: string, args: Items): Known {
    if (isKind(receiver, 'nothing')) return receiver;
    if (name === 'join' && !isKind(receiver, 'list')) return concatenate([receiver, '/', args.at(0)]);
    if (name === 'replace') return replaced(receiver, args.at(0), args.at(1));
    if (TEXT_METHODS.has(name) || (KEEPING_METHODS.has(name) && !isSpecial(receiver, 'instance')))
      return receiver;
    if (name === 'command' && isKind(receiver, 'open') && receiver.name === 'shell')
      return withStep(library('tauri_plugin_shell::process::Command::new'), '', args);
    return super.callMethod(receiver, name, args);
  }
}

/** What fills a template's placeholder is taken to follow the template. */
function replaced(text: Known, from: Known, to: Known): Known {
  if (typeof from !== 'string' || ESCAPED.test(from) || (from === '/' && to !== '\\')) return OPEN;
  return typeof to === 'string' ? text : concatenate([text, to]);
}
