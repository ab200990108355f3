import { expect, test } from 'vitest';
import { CallGraph } from '../../src/link/reach/call-graph.js';
import { ChainFinder } from '../../src/link/reach/chains.js';

/** `A>b` says that A uses b, and `A?b` that this is a guess. A capital marks a component. */
function primaryOf(uses: string[], ...sites: { in: string; guess?: string; outsideTauri?: boolean }[]) {
  const units = new Map<string, any>();
  const unit = (name: string) => {
    const kind = /^[A-Z]/.test(name) ? 'component' : 'function';
    if (!units.has(name)) units.set(name, { name, kind, path: `${name}.ts`, users: [] });
    return units.get(name);
  };
  for (const use of uses) {
    const [user, used] = use.split(/[>?]/).map(unit);
    used.users.push({ user, used, guess: use.includes('?') ? 'by name' : undefined });
  }
  const places = sites.map((site): any => ({
    outsideTauri: false,
    ...site,
    unit: unit(site.in),
    apps: [{}],
  }));
  const { nodes, guessed } = new ChainFinder(new CallGraph([...units.values()])).chainsTo(places).primary!;
  return nodes.map(({ name }) => name).join(' ') + (guessed ? ' (guess)' : '');
}

test.each([
  ['a longer sure chain beats a guess', ['A?f', 'B>g', 'g>f'], 'B g f'],
  ['a guess is used when there is nothing else', ['A?g', 'g>f'], 'A g f (guess)'],
  ['a guessed component beats a sure function', ['A?f', 'g>f'], 'A f (guess)'],
  ['equal chains go by path, whichever was found first', ['B>g', 'A>h', 'g>f', 'h>f'], 'A h f'],
  ['a closed cycle leaves the function itself', ['f>g', 'g>f'], 'f'],
])('%s', (_, uses, expected) => {
  expect(primaryOf(uses, { in: 'f' })).toBe(expected);
});

test('a guessed call, or one outside Tauri, is the last choice', () => {
  expect(primaryOf(['B>f'], { in: 'A', guess: 'by name' }, { in: 'f' })).toBe('B f');
  expect(primaryOf(['B>f'], { in: 'A', outsideTauri: true }, { in: 'f' })).toBe('B f');
});

test('a chain of thousands of functions does not overflow the stack', () => {
  const uses = Array.from({ length: 20_000 }, (_, at) => `f${at + 1}>f${at}`);
  expect(primaryOf([...uses, 'Top>f20000'], { in: 'f0' }).split(' ')).toHaveLength(20_002);
});
