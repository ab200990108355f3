import { describe, expect, test } from 'vitest';
import type { Files } from '../support/tree.js';
import { component } from './page-support.js';
import { appConfig, capability, expectFindings } from './support.js';

const RULE = 'listener_not_removed';
const IMPORTS = `import { listen, once } from '@tauri-apps/api/event'; import { getCurrentWindow } from '@tauri-apps/api/window';`;
const LISTEN = `listen('tauri://focus', show)`;

/** The code stands on line 2. */
const FRAMES = {
  react: (code: string) =>
    component('tsx', `${IMPORTS} export default function Part({ id }) {\n${code}\nreturn <p />; }`),
  solid: (code: string) =>
    component(
      'tsx',
      `${IMPORTS} import { onCleanup, onMount } from 'solid-js'; export default function Part() {\n${code}\nreturn <p />; }`,
    ),
  vue: (code: string) => component('vue', `<script setup>${IMPORTS}\n${code}\n</script>`),
  options: (code: string) => component('vue', `<script>${IMPORTS} export default {\n${code}\n};</script>`),
  svelte: (code: string) => component('svelte', `<script>${IMPORTS}\n${code}\n</script>`),
  angular: (code: string) =>
    component('ts', `${IMPORTS} @Component({}) export default class Part {\n${code}\n}`),
};
type Row = [keyof typeof FRAMES, string];

const effect = (body: string, list = '[id]'): Row => ['react', `useEffect(() => { ${body} }, ${list});`];

async function expectLeak(files: Files, severity: string, words: string) {
  const path = Object.keys(files).find((name) => name.includes('Part'));
  const [found] = await expectFindings(files, [`${severity} ${RULE} ${path}:2`]);
  expect(found!.message).toContain(words);
}

test.each<Row>([
  effect('$;'),
  effect('void $.catch(console.error);'),
  effect('const stop = $;'),
  effect('getCurrentWindow().onResized(show);'),
  effect('async function start() { const stop = await $; return () => stop(); } start();'),
  ['react', 'const start = async () => { await $; }; useEffect(() => { start(); }, []);'],
  ['react', 'const start = useCallback(() => { $; }, []); useEffect(() => { start(); }, [start]);'],
  ['vue', '$;'],
  ['vue', 'const stop = ref(); onMounted(async () => { stop.value = await $; });'],
  ['vue', 'async function start() { await $; } onMounted(start);'],
  ['options', 'async mounted() { this.stop = await $; }'],
  ['svelte', '$effect(() => { $; });'],
  ['solid', '$;'],
  ['solid', 'createEffect(on(id, () => { $; }));'],
  ['angular', 'ngOnInit() { this.start(); } async start() { await $; }'],
  ['angular', 'constructor() { $; }'],
])('nothing removes it in %s: %s', (frame, code) =>
  expectLeak(FRAMES[frame](code.replace(/\$(?!e)/, LISTEN)), 'warning', 'Nothing removes it'),
);

test.each<Row>([
  ['svelte', 'onMount(async () => { const stop = await $; return () => stop(); });'],
  ['vue', 'onMounted(async () => { const stop = await $; onUnmounted(stop); });'],
  ['vue', 'onMounted(async () => { const stop = await $; return stop; });'],
  ['solid', 'onMount(async () => { const stop = await $; onCleanup(() => stop()); });'],
])('the cleanup is not taken in %s: %s', (frame, code) =>
  expectLeak(FRAMES[frame](code.replace('$', LISTEN)), 'warning', 'never runs'),
);

describe('a cleanup that may come first', () => {
  const LATE = `let stop; ${LISTEN}.then((given) => { stop = given; }); return () => stop?.();`;

  test.each<Row>([
    effect(LATE),
    effect(
      `const all = []; (async () => { all.push(await ${LISTEN}); })(); return () => all.forEach((stop) => stop());`,
    ),
    [
      'react',
      `const held = useRef(); useEffect(() => { ${LISTEN}.then((stop) => (held.current = stop)); return () => held.current?.(); }, [id]);`,
    ],
    ['svelte', `$effect(() => { ${LATE} });`],
  ])('is a warning in an effect of %s: %s', (frame, code) =>
    expectLeak(FRAMES[frame](code), 'warning', 'before the promise'),
  );

  test.each<Row>([
    effect(LATE, '[]'),
    ['vue', `let stop; onMounted(async () => { stop = await ${LISTEN}; }); onUnmounted(() => stop?.());`],
    ['angular', `async ngOnInit() { this.stop = await ${LISTEN}; } ngOnDestroy() { this.stop?.(); }`],
  ])('is an info where %s runs the hook once: %s', (frame, code) =>
    expectLeak(FRAMES[frame](code), 'info', 'before the promise'),
  );

  test('is a warning in strict mode', () =>
    expectLeak(
      {
        ...FRAMES.react(effect(LATE, '[]')[1]),
        'src/main.tsx': `import App from './App'; render(<StrictMode><App /></StrictMode>);`,
      },
      'warning',
      'before the promise',
    ));
});

test.each<Row>([
  effect('const pending = $; return () => { pending.then((stop) => stop()); };'),
  effect('const pending = $; return async () => (await pending)();'),
  effect('const all = Promise.all([$]); return () => all.then((stops) => stops.forEach((stop) => stop()));'),
  effect(
    'let gone, stop; $.then((given) => (gone ? given() : (stop = given))); return () => { gone = true; stop?.(); };',
  ),
  effect(
    'let gone, stop; (async () => { stop = await $; if (gone) stop(); })(); return () => { gone = true; stop?.(); };',
  ),
  effect(
    'const start = async () => { const stop = await $; return () => stop(); }; const pending = start(); return () => pending.then((end) => end());',
  ),
  effect('return disposeLater($);'),
  ['angular', 'async ngOnInit() { this.stop?.(); this.stop = await $; }'],
  effect(`once('tauri://focus', show);`),
  effect('window.onclick = () => { $; };'),
  [
    'react',
    'const started = useRef(); useEffect(() => { if (started.current) return; started.current = true; $; }, []);',
  ],
  ['vue', 'const stop = await $; onUnmounted(stop);'],
  ['vue', 'const pending = $; onUnmounted(async () => (await pending)());'],
  ['svelte', 'onMount(() => { const pending = $; return () => pending.then((stop) => stop()); });'],
  ['solid', 'const pending = $; onCleanup(() => pending.then((stop) => stop()));'],
  ['angular', 'ngOnInit() { this.pending = $; } ngOnDestroy() { this.pending.then((stop) => stop()); }'],
])('is content in %s: %s', (frame, code) =>
  expectFindings(FRAMES[frame](code.replace('$', LISTEN)), [], [RULE]),
);

test("a module's script runs once", () =>
  expectFindings(component('svelte', `<script module>${IMPORTS} ${LISTEN};</script>`), [], [RULE]));

test('follows a wrapper that returns the promise', () =>
  expectLeak(
    {
      ...component(
        'tsx',
        `import { onFocus } from './events'; export default function Part() {\nuseEffect(() => { onFocus(show); }); }`,
      ),
      'src/events.ts': `${IMPORTS} export async function onFocus(show) { const stop = await ${LISTEN}; return stop; }`,
    },
    'warning',
    '"tauri://focus"',
  ));

test('the root component gives an info, once for a hook', async () => {
  const files = {
    'src/main.tsx': `import App from './App.vue'; createApp(App);`,
    'src/App.vue': `<script setup>${IMPORTS} onMounted(() => {\n${LISTEN};\nlisten('tauri://blur', show); });</script>`,
  };
  const found = await expectFindings(files, [`info ${RULE} src/App.vue:2`, `info ${RULE} src/App.vue:3`]);
  expect(found.filter(({ caused_by }) => !caused_by)).toHaveLength(1);
});

describe('a component that lasts as long as the page', () => {
  const expectSeverity = (severity: string, files: Files) =>
    expectLeak({ ...FRAMES.vue(`${LISTEN};`), ...files }, severity, 'Nothing removes it');
  const root = (extension: string, text: string): Files => ({
    'src/App.tsx': '',
    'src/main.tsx': `import App from './App.${extension}'; mount(App);`,
    [`src/App.${extension}`]: text,
  });
  const PART = `import Part from './Part.vue';`;

  test.each([
    ['info', '<main><Part /></main>'],
    ['warning', '<Dialog><Part /></Dialog>'],
    ['warning', '<main><Part key={id} /></main>'],
    ['warning', '<Route element={<Part />} />'],
  ])('gives %s for JSX %s', (severity, markup) =>
    expectSeverity(severity, root('tsx', `${PART} export default function App() { return ${markup}; }`)),
  );

  test.each([
    ['info', 'vue', '<template><main><Part /></main></template>'],
    ['warning', 'vue', '<template><Part v-if="shown" /></template>'],
    ['warning', 'vue', '<template><p v-for="pet in pets"><Part /></p></template>'],
    ['info', 'svelte', '<main><Part /></main>'],
    ['warning', 'svelte', '{#each pets as pet}<Part />{/each}'],
    ['warning', 'svelte', '<Dialog><Part /></Dialog>'],
  ])('gives %s for %s %s', (severity, extension, markup) =>
    expectSeverity(
      severity,
      root(extension, `<script${extension === 'vue' ? ' setup' : ''}>${PART}</script>${markup}`),
    ),
  );

  test("is a second window's own route", async () => {
    const routed = {
      'src/App.tsx': `${PART} const routes = [{ component: Part }]; export default () => show(routes);`,
    };
    await expectSeverity('warning', routed);
    await expectSeverity('info', {
      ...routed,
      ...appConfig({ windows: [{}, { label: 'side', url: '/part' }] }),
      ...capability(['core:default'], { windows: ['*'] }),
    });
  });
});
