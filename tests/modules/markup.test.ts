import { describe, expect, it } from 'vitest';
import { parseScript } from '../../src/extract/frontend/compiler.js';
import { readMarkup } from '../../src/extract/frontend/markup/read.js';

/** Also checks that offsets hold and that each piece parses alone. */
async function read(path: string, text: string) {
  const markup = await readMarkup(path, text);
  expect(markup.script).toHaveLength(text.length);
  const code = markup.templateCode.map((piece) => {
    expect((parseScript('a.ts', piece.code) as any).parseDiagnostics).toEqual([]);
    return piece.code.replace(/^\(\)=>\{|^\(|[)}];$/g, '');
  });
  const script = markup.script.replace(/\s+/g, ' ').trim();
  return { ...markup, script, code, tags: markup.tags.map(({ name }) => name) };
}

it.each([
  ['a.vue', '<template>\n<p>é😀</p><b @click="feed(1)" /></template>'],
  ['a.svelte', '<p>é😀</p>\n<b onclick={() => feed(1)}></b>'],
  ['a.html', '<html>\n<p>&amp;</p><b id=a onclick = "feed(1)"></b>'],
  ['a.component.html', '<p>&amp;</p>\n<b (click)="feed(1)"></b>'],
  ['b.component.html', '<p>\n&amp; {{ feed(1) }}</p>'],
])('keeps the place of template code in %s', async (path, text) => {
  const [piece] = (await readMarkup(path, text)).templateCode;
  expect(piece.offset + piece.code.indexOf('feed')).toBe(text.indexOf('feed'));
});

describe('Vue', () => {
  it('reads both scripts, bindings and components', async () => {
    const found = await read(
      'a.vue',
      `<script>a()</script><script setup lang="ts" generic="T extends A<B>">b()</script>
      <template><pet-row v-for="p in pets" :on-save @tap="x(); y()" #item="{ z }" :n="1">{{ c }}</pet-row>
      <Dialog.Root v-focus /><Transition /><!-- <Old @a="no()" /> --><i v-pre>{{ no }}</i></template>`,
    );
    expect(found).toMatchObject({
      script: 'a(); b();',
      jsx: false,
      tags: ['PetRow', 'Dialog.Root'],
      problems: [],
    });
    expect(found.code).toEqual(['pets', 'onSave', 'x(); y()', 'c', 'vFocus']);
  });

  it('keeps the script after a broken template', async () => {
    const found = await read('a.vue', '<template><div>\n<script setup>\nfeed()\n</script>');
    expect(found).toMatchObject({ script: 'feed() ;', problems: [{ rule: 'parse_error' }] });
  });

  it('says that a Pug template is not read', async () => {
    const found = await read('a.vue', '<template lang="pug">b(@click="a")</template>');
    expect(found.problems).toMatchObject([{ rule: 'file_skipped' }]);
  });
});

describe('Svelte', () => {
  it('reads blocks, directives and snippets of versions 4 and 5', async () => {
    const found = await read(
      'a.svelte',
      `<!-- <script>no()</script> -->
      <script lang="ts" generics="T extends A<B>">a()</script>
      {#each pets as p (p.id)}{@const n = name(p)}<Row on:tap={feed} {...rest} />{:else}<UI.Empty />{/each}
      {#snippet row(x: T)}<b use:tip class:is-on title="a {t as string}"></b>{/snippet}
      {#await load() then v}{@render row(v)}{/await}
      <style lang="scss">$a: 1; // {</style>`,
    );
    expect(found).toMatchObject({ script: 'a();', tags: ['Row', 'UI.Empty'], problems: [] });
    expect(found.code).toEqual([
      'pets',
      'p.id',
      'name(p)',
      'feed',
      'rest',
      'tip',
      't as string',
      'load()',
      'row(v)',
    ]);
  });

  it('keeps the script of a file that the parser rejects', async () => {
    const found = await read('a.svelte', '<script>a()</script>\n{#if}');
    expect(found).toMatchObject({ script: 'a();', problems: [{ rule: 'parse_error', line: 2 }] });
  });
});

describe('HTML', () => {
  it('takes code that runs, and not code that is shown', async () => {
    const found = await read(
      'a.html',
      `<script type="module" src="/m.js"></script><script type="importmap">{}</script>
      <SCRIPT>a()</SCRIPT><pre>invoke('no') {{ no }}</pre><textarea><script>no()</script></textarea>
      <!-- <script>no()</script> --><a onclick="b(); return false">`,
    );
    expect(found).toMatchObject({ script: 'a();', scriptSources: ['/m.js'], code: ['b(); return false'] });
  });

  it('keeps two scripts on one line apart', async () => {
    const { script } = await readMarkup('a.html', '<script>a // b</script><script>(c)</script>');
    expect(parseScript('a.js', script).statements).toHaveLength(2);
  });

  it('reads the names in an Angular template', async () => {
    const found = await read(
      'a.component.html',
      `<app-row *ngFor="let p of pets" (click)="pin($event, 'no')" />@if (store.ready()) { {{ born | date }} }`,
    );
    expect(found).toMatchObject({ tags: ['AppRow'], code: ['p', 'pets', 'pin()', 'store.ready()', 'born'] });
  });
});

it('reads the front matter, scripts and components of Astro', async () => {
  const found = await read('a.astro', `---\nimport A from './A';\n---\n<A /><script>b()</script>`);
  expect(found).toMatchObject({ script: "import A from './A'; b();", tags: ['A'] });
});
