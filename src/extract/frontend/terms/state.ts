// The functions with which frameworks hold state. They are known by name, since they are often imported automatically.
import { TERM } from './facts.js';
import type { TermId } from './facts.js';
import type { Table } from './table.js';

/** Undefined for any other function. */
export function readState(
  table: Table,
  name: string,
  args: TermId[],
  type: TermId | undefined,
): TermId | undefined {
  const [initial = TERM.undefined] = args;
  const first = table.at(initial);
  // A template or another file may set it unseen, so without a type its first value says nothing.
  const state = (kind: 'own' | 'bound' = 'bound'): TermId =>
    table.add({
      is: 'variable',
      type: type || undefined,
      values: [first.is === 'function' ? TERM.unknown : initial],
      state: kind,
    });
  const withSetter = (variable: TermId, getter: TermId): TermId => {
    const setter = table.add({ is: 'variable', values: [] });
    table.setters.set(setter, variable);
    return table.add({ is: 'tuple', items: [getter, setter] });
  };
  const box = (key: string, of: TermId): TermId => table.add({ is: 'box', key, of });
  const computed = (): TermId => {
    const of = table.add({ is: 'call', callee: initial, args: [] });
    return type ? table.add({ is: 'cast', of, type }) : of;
  };
  switch (name.replace(/^React\./, '')) {
    case 'useState': {
      // Nuxt's takes a key and a function, and gives a ref.
      if (args.length > 1 || /\.vue$/.test(table.source.path)) return TERM.unknown;
      const variable = state('own');
      return withSetter(variable, variable);
    }
    case 'createSignal': {
      const variable = state('own');
      return withSetter(variable, box('()', variable));
    }
    case 'ref':
    case 'shallowRef':
      return box('value', state());
    case 'useRef':
      return box('current', state());
    case 'reactive':
    case '$state':
    case '$state.raw':
      return state();
    case 'useCallback':
      return initial;
    case 'useMemo':
    case '$derived.by':
      return computed();
    case 'computed':
      return box('value', computed());
    default:
      return undefined;
  }
}
