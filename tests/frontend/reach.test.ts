import { expect, test } from 'vitest';
import { componentsReaching, CORE, mapOf } from './map.js';

async function reachOf(files: Record<string, string>) {
  const { invokes } = await mapOf(files);
  return Object.fromEntries(invokes.map((site) => [site.invokeKey, componentsReaching(site.unit)]));
}

const MEMBERS = `feed: () => invoke('feed'), wash: () => invoke('wash')`;

// In each, `Bowl` takes `feed` and nothing takes `wash`.
test.each([
  ['an object', `export const pets = { ${MEMBERS} };`, `pets.feed()`],
  [
    'an object of functions',
    `const feed = () => invoke('feed'), wash = () => invoke('wash'); export const pets = { feed, wash };`,
    `pets.feed()`,
  ],
  [
    'made members',
    `const make = (n) => () => invoke(n); export const pets = { feed: make('feed'), wash: make('wash') };`,
    `pets.feed()`,
  ],
  [
    'an instance',
    `class Pets { feed() { invoke('feed'); } wash() { invoke('wash'); } } export const pets = new Pets();`,
    `pets.feed()`,
  ],
  [
    'a singleton',
    `export class pets { static one; static get() { return (this.one ??= new pets()); } feed() { invoke('feed'); } wash() { invoke('wash'); } }`,
    `pets.get().feed()`,
  ],
  [
    'a hook',
    `export function pets() { const feed = () => invoke('feed'), wash = () => invoke('wash'); return { feed, wash }; }`,
    `const { feed } = pets(); feed()`,
  ],
  ['a reference', `export const pets = { ${MEMBERS} };`, `useQuery({ queryFn: pets.feed })`],
  [
    'zustand',
    `import { create } from 'zustand'; export const pets = create()(persist(() => ({ ${MEMBERS} })));`,
    `const feed = pets((s) => s.feed); feed()`,
  ],
  ['a pinia setup store', `export const pets = defineStore('p', () => ({ ${MEMBERS} }));`, `pets().feed()`],
  ['pinia actions', `export const pets = defineStore('p', { actions: { ${MEMBERS} } });`, `pets().feed()`],
  [
    'a context',
    `const C = createContext(); export function Provider() { return <C.Provider value={{ ${MEMBERS} }} />; } export const pets = () => useContext(C);`,
    `pets().feed()`,
  ],
])('only the member taken from %s is reached', async (_, definition, use) => {
  const reach = await reachOf({
    'src/pets.tsx': `${CORE} ${definition}`,
    'src/Bowl.tsx': `import { pets } from './pets'; export function Bowl() { ${use}; return <p />; }`,
  });
  expect(reach.feed).toEqual(['Bowl']);
  expect(reach.wash).not.toContain('Bowl');
});

test('an Angular component reaches through an injected service', async () => {
  const reach = await reachOf({
    'src/pets.ts': `${CORE} export class Pets { feed() { invoke('feed'); } wash() { invoke('wash'); } }`,
    'src/bowl.ts': `import { Pets } from './pets';
      @Component({}) export class Bowl { constructor(private pets: Pets) {} fill() { this.pets.feed(); } }
      @Component({}) export class Tub { pets = inject(Pets); fill() { this.pets.wash(); } }`,
  });
  expect(reach).toEqual({ feed: ['Bowl'], wash: ['Tub'] });
});

test('a template reaches through an auto-imported composable', async () => {
  const reach = await reachOf({
    'package.json': '{ "dependencies": { "nuxt": "^3" } }',
    'nuxt.config.ts': 'export default defineNuxtConfig({});',
    'composables/usePets.ts': `${CORE} export const usePets = () => ({ ${MEMBERS} });`,
    'components/Bowl.vue': `<script setup>const { feed } = usePets();</script><template><b @click="feed" /></template>`,
  });
  expect(reach).toEqual({ feed: ['Bowl'], wash: [] });
});

test('a string picks a function out of a namespace', async () => {
  const reach = await reachOf({
    'src/pets.ts': `${CORE} export const feed = () => invoke('feed'); export const wash = () => invoke('wash');`,
    'src/Bowl.tsx': `import * as table from './pets'; const run = (name) => table[name](); export const Bowl = () => <b onClick={() => run('feed')} />;`,
  });
  expect(reach).toEqual({ feed: ['Bowl'], wash: [] });
});

test('a rare name on an unknown receiver is a guess', async () => {
  const { invokes } = await mapOf({
    'src/pets.ts': `${CORE} export class Pets { feedAll() { invoke('feed'); } }`,
    'src/Bowl.tsx': `export const Bowl = ({ pets }) => <b onClick={() => pets.feedAll()} />;`,
  });
  expect(invokes[0]!.unit.users).toContainEqual(
    expect.objectContaining({
      user: expect.objectContaining({ name: 'Bowl' }),
      guess: expect.stringContaining('feedAll'),
    }),
  );
});

test('components, hooks and their comments are told apart from other functions', async () => {
  const { units } = await mapOf({
    'src/a.tsx': `// A header.

      /** Fills the bowl. */
      export const Bowl = memo(forwardRef(() => <p />));
      export function useBowl() { useEffect(() => { return () => stop(); }); }
      const LIMIT = { most: 3 };
      function format() {}`,
  });
  expect(units.filter((unit) => unit.path === 'src/a.tsx')).toMatchObject([
    { kind: 'module' },
    { kind: 'component', name: 'Bowl', comments: ['Fills the bowl.'], exported: true },
    { kind: 'hook', name: 'useBowl', cleansUp: true },
    { kind: 'function', name: 'LIMIT' },
    { kind: 'function', name: 'format', exported: false, cleansUp: false },
  ]);
});

test('a key picks a function out of a table; an unknown key may pick any', async () => {
  const reach = await reachOf({
    'src/pets.ts': `${CORE} const table = { ${MEMBERS} }; export function run(key) { const act = table[key]; act(); }`,
    'src/Bowl.tsx': `import { run } from './pets';
      export const Bowl = () => <b onClick={() => run('feed')} />;
      export const Menu = () => <b onClick={() => run(localStorage.last)} />;`,
  });
  expect(reach).toEqual({ feed: ['Bowl', 'Menu'], wash: ['Menu'] });
});

test("an Angular template reaches through its component's members", async () => {
  const reach = await reachOf({
    'src/pets.ts': `${CORE} export class Pets { feed() { invoke('feed'); } wash() { invoke('wash'); } }`,
    'src/bowl.html': `<b (click)="pets.feed()">Fill</b>`,
    'src/bowl.ts': `import { Pets } from './pets';
      @Component({ templateUrl: 'bowl.html' }) export class Bowl { constructor(public pets: Pets) {} }`,
  });
  expect(reach).toEqual({ feed: ['Bowl'], wash: [] });
});
