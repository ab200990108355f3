// Rendering a component is a call, and its props are the one argument.
import { UNKNOWN } from '../../values.js';
import type { ObjectValue, Value } from '../../values.js';
import type { Context } from './context.js';
import { memberOf } from './expressions.js';

/** These say how a component looks, or are callbacks. They are most props, and never lead to a sink. */
const INERT_PROP =
  /^(?:on[A-Z:].*|on[a-z]{4,}|.*[cC]lass(?:Names?)?|style|sx|key|ref|children|size|variant|color|icon|width|height|align|side|placeholder|disabled|.*-.*)$/;

function mayLeadToSink(value: Value): boolean {
  if (typeof value === 'string') return /^\S+$/.test(value);
  return value.kind !== 'unknown' && value.kind !== 'nothing' && value.kind !== 'function';
}

/** What a tag passes. The props that are left out count as unknown. */
export function propsObject(props: ObjectValue['fields']): Value {
  const telling = props.filter(({ key }) => !(typeof key === 'string' && INERT_PROP.test(key)));
  const fields = telling.filter(({ value }) => mayLeadToSink(value));
  // Beside a spread, an unknown rest would make each prop that the spread holds unknown too.
  if (fields.some(({ key }) => key === undefined)) return { kind: 'object', fields: telling };
  return fields.length > 0 ? { kind: 'object', fields: [{ value: UNKNOWN }, ...fields] } : UNKNOWN;
}

/** Adds the function that a component's tag calls, where the source has none. */
export function addPropsFunction({ facts }: Context, unit: number): number {
  const { line = 1, column = 1 } = facts.units[unit] ?? {};
  return facts.functions.push({ line, column, unit, parameters: ['props'], takesProps: true }) - 1;
}

/** The props of the Vue or Svelte file that is being read. */
export function propsOfFile(context: Context): Value {
  return { kind: 'parameter', fn: (context.facts.component ??= addPropsFunction(context, 0)), index: 0 };
}

export function propWithDefault(props: Value, key: Value, otherwise: Value): Value {
  return { kind: 'orElse', value: memberOf(props, key), otherwise };
}
