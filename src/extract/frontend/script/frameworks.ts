// Idioms that every framework spells alike, and that are often imported automatically.
import { NOTHING, UNKNOWN } from '../../values.js';
import type { Value } from '../../values.js';
import type { ts } from '../compiler.js';
import { SPECTA, TAURPC } from '../libraries.js';
import { withType } from './annotations.js';
import type { Context } from './context.js';
import { UNMOUNT_HOOK } from './hook-names.js';
import { propsOfFile } from './props.js';
import { markEnclosing } from './units.js';
import { readDefineProps } from './vue.js';

const EFFECT_HOOK = /^(?:use\w*Effect|onMount|\$effect)$/;

/** Notes what the call means for the file, and returns its value if the call itself is of no more interest. */
export function readFrameworkCall(
  context: Context,
  name: string,
  args: Value[],
  node: ts.CallExpression | ts.NewExpression,
): Value | undefined {
  const [first = NOTHING, second] = args;
  const type = node.typeArguments?.[0];
  switch (name) {
    case '$props':
      return context.source.markup && propsOfFile(context);
    case 'defineProps':
      return context.source.markup && readDefineProps(context, node);
    case 'withDefaults':
      return { kind: 'object', fields: args.toReversed().map((value) => ({ value })) };
    case 'useRef':
      return { kind: 'object', fields: [{ key: 'current', value: withType(context, first, type) }] };
    case 'ref':
    case 'shallowRef':
      return {
        kind: 'object',
        fields: [{ key: 'value', value: withType(context, first === '' ? UNKNOWN : first, type) }],
      };
    case 'useState':
      return { kind: 'array', items: [withType(context, UNKNOWN, type), NOTHING] };
    case 'provide':
    case 'setContext':
      if (second !== undefined) context.facts.provisions.push({ token: first, value: second });
      return undefined;
    case 'use':
      // Many libraries have a method of this name, and React's also takes a promise.
      return /^(?:React\.)?use$/.test(node.expression.getText(context.tree)) && isNamed(first)
        ? readFrameworkCall(context, 'useContext', args, node)
        : undefined;
    case 'inject':
    case 'getContext':
    case 'useContext':
      // The token plays the part of a type: it tells what the value can be.
      return args.length > 0
        ? withType(context, { kind: 'typed', value: UNKNOWN, type: first }, type)
        : undefined;
    default:
      if (UNMOUNT_HOOK.test(name) || (EFFECT_HOOK.test(name) && returnsCleanup(context, first))) {
        markEnclosing(context, (unit) => (unit.cleansUp = true));
      }
      return undefined;
  }
}

/** A context's type tells what it holds, also where its provider's value cannot be followed. */
export function noteContextType(context: Context, token: Value, type: ts.TypeNode | undefined): void {
  const value = withType(context, UNKNOWN, type);
  if (value !== UNKNOWN) context.facts.provisions.push({ token, value });
}

function isNamed(value: Value): boolean {
  return typeof value === 'object' && value.kind !== 'call';
}

function returnsCleanup({ facts }: Context, callback: Value): boolean {
  return (
    typeof callback === 'object' &&
    callback.kind === 'function' &&
    facts.functions[callback.fn]?.returns !== undefined
  );
}

/** Generated bindings make these proxies. The linker knows what they do, even where the bindings are git-ignored. */
export function generatedHelper({ source }: Context, name: string): Value | undefined {
  if (name === '__makeEvents__') return { kind: 'name', name: 'makeEvents', from: SPECTA };
  if (name === 'makeEvent' && source.code.includes('__TAURI_EVENT'))
    return { kind: 'name', name, from: SPECTA };
  return name === 'createTauRPCProxy' ? { kind: 'name', name, from: TAURPC } : undefined;
}
