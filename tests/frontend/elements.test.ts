import { expect, it } from 'vitest';
import { extractFrontend } from '../../src/extract/frontend/extract.js';
import { Calls } from '../../src/link/frontend/graph/calls.js';
import { Members } from '../../src/link/frontend/graph/members.js';
import { Uses } from '../../src/link/frontend/graph/uses.js';
import { TypeScript } from '../../src/link/frontend/language/language.js';
import { attributesNamed } from '../../src/link/frontend/page/elements.js';
import { openProject } from '../../src/link/frontend/project.js';
import { siteOf } from '../../src/link/frontend/site.js';
import { follow } from '../../src/link/values/follow.js';
import { render } from '../../src/link/values/text.js';
import { openWorkspace } from '../../src/workspace/open.js';
import { loadSettings } from '../../src/workspace/settings.js';
import { APP } from '../support/app.js';
import { writeTree } from '../support/tree.js';

/** The texts that media attributes take, each with the place where it becomes concrete. */
async function mediaOf(files: Record<string, string>): Promise<string[]> {
  const workspace = openWorkspace(loadSettings({ root: writeTree({ ...APP, ...files }) }));
  const facts = new Map();
  for (const path of Object.keys(files)) facts.set(path, await extractFrontend(path, files[path]!));
  const project = openProject(workspace, facts, []);
  const language = new TypeScript(project);
  const members = new Members(project);
  const calls = new Calls(project, language, new Uses(project, language, members), members);
  return attributesNamed({ project, calls }, ['src', 'poster', 'srcset']).flatMap(
    ({ element, name, trace }) =>
      follow(trace, { read: ({ args }) => args.at(0) }).map(
        (arrival) => `${element.tag} ${name} ${render(arrival.parts)} ${siteOf(arrival.trace).path}`,
      ),
  );
}

const HOST = `const host = 'https://pets.test';`;

it.each([
  ['src/a.tsx', `${HOST} const A = () => <video src={host + '/a'} poster="p.png"><i src="no" /></video>;`],
  [
    'src/a.vue',
    `<script setup>${HOST}</script><template><video :src="host + '/a'" poster="p.png" /></template>`,
  ],
  ['src/a.svelte', `<script>${HOST}</script><video src="{host}/a" poster="p.png"></video>`],
  ['src/a.html', `<html><VIDEO SRC="https://pets.test/a" poster=p.png></VIDEO><iframe src="no"></iframe>`],
])('evaluates the sources of media in %s', async (path, text) => {
  expect(await mediaOf({ [path]: text })).toEqual([
    `video src https://pets.test/a ${path}`,
    `video poster p.png ${path}`,
  ]);
});

it("evaluates an Angular template's bindings in its component", async () => {
  const found = await mediaOf({
    'src/pet.ts': `@Component({ templateUrl: './pet.html' })
      export class Pet { host = 'https://pets.test'; urlOf(name) { return this.host + name; } }`,
    'src/pet.html': `<img [src]="this.urlOf('/a')" srcset="{{ host }}/b 2x"><audio [attr.src]="host | safe">`,
  });
  expect(found).toEqual([
    'img src https://pets.test/a src/pet.html',
    'img srcset https://pets.test/b 2x src/pet.html',
    'audio src {value} src/pet.html',
  ]);
});

it('follows a source to the parent that passes it', async () => {
  const found = await mediaOf({
    'src/Photo.tsx': 'export const Photo = ({ url }) => <img srcSet={url} />;',
    'src/Pets.tsx': `import { Photo } from './Photo'; export const Pets = () => <Photo url="https://pets.test/a" />;`,
  });
  expect(found).toEqual(['img srcset https://pets.test/a src/Pets.tsx']);
});

it.each([
  ['a.tsx', '<>\n<p data-tauri-drag-region onDrop={f} id="a" /><b data-tauri-drag-region={false} /><i /></>'],
  [
    'a.vue',
    '<template>\n<p data-tauri-drag-region @drop.prevent="f" id="a" /><b :data-tauri-drag-region="false" /></template>',
  ],
  ['a.svelte', '\n<p data-tauri-drag-region on:drop={f} id="a"></p><b data-tauri-drag-region={false}></b>'],
  ['a.html', '\n<p data-tauri-drag-region (drop)="f()" id="a"></p><b [attr.data-tauri-drag-region]="false">'],
])('gives attributes one spelling in %s', async (path, text) => {
  const { elements } = (await extractFrontend(path, text)).script!;
  expect(elements).toMatchObject([
    {
      tag: 'p',
      line: 2,
      column: 2,
      attributes: [
        ['data-tauri-drag-region', ''],
        ['ondrop', expect.anything()],
      ],
    },
    { tag: 'b', attributes: [['data-tauri-drag-region', 'false']] },
  ]);
});
