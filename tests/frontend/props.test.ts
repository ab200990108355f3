import { describe, expect, test } from 'vitest';
import { componentsReaching, CORE, mapOf, withDynamic } from './map.js';

const svelte = (script: string, template = '') => `<script lang="ts">${script}</script>\n${template}`;
const vue = (script: string, template = '', setup = ' setup') =>
  `<script${setup} lang="ts">${script}</script>\n<template><div>${template}</div></template>`;
const angular = (name: string, body: string) =>
  `@Component({ selector: 'app-${name}', templateUrl: './${name}.html' }) export class Own { ${body} }`;

const BOTH = `const SEEDS = 'list_seeds';`;
const PARENTS = {
  tsx: {
    'src/Garden.tsx': `import Shelf from './Shelf'; ${BOTH}
      export const Garden = () => <><Shelf title="All beds" source="list_beds" /><Shelf source={SEEDS} /></>;`,
  },
  svelte: {
    'src/Garden.svelte': svelte(
      `import Shelf from './Shelf.svelte'; const kind = 'seeds';`,
      `<Shelf source={'list_beds'} /><Shelf source="list_{kind}" />`,
    ),
  },
  vue: {
    'src/Garden.vue': vue(
      `import Shelf from './Shelf.vue'; ${BOTH}`,
      `<Shelf source="list_beds" /><Shelf v-bind="{ source: SEEDS }" />`,
    ),
  },
  ts: {
    'src/Garden.ts': angular('garden', `seeds = 'list_seeds';`),
    'src/garden.html': `<app-shelf sourceName="list_beds" /><app-shelf [sourceName]="seeds"></app-shelf>`,
  },
};

describe('a name that is a prop is concrete at each tag', () => {
  test.each<[string, keyof typeof PARENTS, string]>([
    ['React', 'tsx', `${CORE} export default function Shelf({ source }) { invoke(source); }`],
    [
      'React, spread to an inner component',
      'tsx',
      `${CORE} const Rows = (props) => invoke(props.source); export default (props) => <Rows {...props} />;`,
    ],
    [
      'Solid',
      'tsx',
      `${CORE} import { mergeProps, splitProps } from 'solid-js';
      export default (given) => { const [own] = splitProps(mergeProps({ n: 1 }, given), ['source']); invoke(own.source); };`,
    ],
    ['Svelte 5', 'svelte', svelte(`${CORE} let { source } = $props(); const load = () => invoke(source);`)],
    ['Svelte 4', 'svelte', svelte(`${CORE} export let source;`, `<b on:click={() => invoke(source)} />`)],
    ['Vue', 'vue', vue(`${CORE} const props = withDefaults(defineProps(), {}); invoke(props.source);`)],
    [
      'Vue, as refs',
      'vue',
      vue(`${CORE} const { source } = toRefs(defineProps(['source'])); invoke(source.value);`),
    ],
    [
      'Vue, in the template',
      'vue',
      vue(
        `${CORE} interface Props { source: string } defineProps<Props>();`,
        `<b @click="invoke(source)" />`,
      ),
    ],
    [
      'Vue, with options',
      'vue',
      vue(
        `${CORE} export default { props: ['source'], mounted() { this.load(this.source); }, methods: { load(name) { invoke(name); } } };`,
        '',
        '',
      ),
    ],
    [
      'Vue, with setup',
      'vue',
      vue(
        `${CORE} export default defineComponent({ props: { source: String }, setup(p) { invoke(p.source); } });`,
        '',
        '',
      ),
    ],
    [
      'Angular',
      'ts',
      CORE + angular('shelf', `@Input() sourceName!: string; load() { invoke(this.sourceName); }`),
    ],
    [
      'Angular, as a signal',
      'ts',
      CORE + angular('shelf', `sourceName = input.required<string>(); load() { invoke(this.sourceName()); }`),
    ],
  ])('%s', async (_, extension, shelf) => {
    const map = await mapOf({ ...PARENTS[extension], [`src/Shelf.${extension}`]: shelf });
    const sites = map.invokes.map(({ invokeKey, path }) => `${invokeKey} ${/garden/i.test(path)}`);
    expect(withDynamic(map, sites)).toEqual(['list_beds true', 'list_seeds true']);
  });

  test('and unknown where no tag is seen', async () => {
    const map = await mapOf({
      'src/Page.svelte': svelte(`${CORE} let { data } = $props(); invoke(data.name);`),
    });
    expect(withDynamic(map, [])).toEqual(['dynamic invoke']);
  });
});

test("a Vue template calls the methods in its component's options", async () => {
  const script = `${CORE} export default { methods: { send(name) { invoke(name); } } };`;
  const map = await mapOf({ 'src/Bowl.vue': vue(script, `<b @click="send('feed')" />`, '') });
  expect(
    withDynamic(
      map,
      map.invokes.map(({ invokeKey }) => invokeKey),
    ),
  ).toEqual(['feed']);
});

describe('a function inside a prop is reached by the component that takes it', () => {
  const HOOK = `${CORE} const open = () => invoke('open'), lock = () => invoke('lock');
    export function useShed() { return { open, lock }; }`;
  const page = (tag: string) =>
    `import { useShed } from './shed'; import { Panel } from './Panel';
    export function Page() { const shed = useShed(); return ${tag}; }`;
  const whole = { 'src/Page.tsx': page('<Panel shed={shed} />') };
  const MAKES = `import { useShed } from './shed'; const shed = useShed();`;

  async function panelReaches(files: Record<string, string>) {
    const { invokes } = await mapOf({ 'src/shed.ts': HOOK, ...files });
    return invokes
      .filter(({ unit }) => componentsReaching(unit).includes('Panel'))
      .map((site) => site.invokeKey);
  }

  test.each(
    Object.entries({
      'as a handler': {
        ...whole,
        'src/Panel.tsx': `export const Panel = ({ shed }) => <b onClick={shed.open} />;`,
      },
      'taken apart': {
        ...whole,
        'src/Panel.tsx': `export const Panel = ({ shed: { open } }) => <b onClick={() => open()} />;`,
      },
      spread: {
        'src/Page.tsx': page('<Panel {...shed} />'),
        'src/Panel.tsx': `export const Panel = (props) => <b onClick={props.open} />;`,
      },
      'by its type alone': {
        'src/Panel.tsx': `import type { useShed } from './shed'; type Shed = ReturnType<typeof useShed>;
          export const Panel = ({ shed }: { shed: Shed }) => <b onClick={shed.open} />;`,
      },
      'in Svelte': {
        'src/Page.svelte': svelte(`${MAKES} import Panel from './Panel.svelte';`, '<Panel {shed} />'),
        'src/Panel.svelte': svelte('let { shed } = $props();', '<b onclick={shed.open}></b>'),
      },
      'in Vue': {
        'src/Page.vue': vue(`${MAKES} import Panel from './Panel.vue';`, '<Panel :shed />'),
        'src/Panel.vue': vue(`defineProps(['shed']);`, '<b @click="shed.open" />'),
      },
    }),
  )('%s', async (_, files) => expect(await panelReaches(files)).toEqual(['open']));

  test('but a shared button does not reach what each parent names for it', async () => {
    const files = {
      'src/Page.tsx': page('<Panel action={shed.open} />'),
      'src/Panel.tsx': `export const Panel = ({ action }) => <b onClick={action} />;`,
    };
    expect(await panelReaches(files)).toEqual([]);
  });
});
