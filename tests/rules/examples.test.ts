import { describe, expect, test } from 'vitest';
import type { ExampleFiles } from '../../src/rules/example.js';
import { RULES } from '../../src/rules/registry.js';
import { mergePatch } from '../../src/workspace/apps/tauri-config.js';
import { APP } from '../support/app.js';
import { scanFiles } from '../support/scan.js';
import type { Files } from '../support/tree.js';
import { dependencies, LIB } from './support.js';

function emptyApp(plugins: string[]): Files {
  const registered = plugins.map((name) => `.plugin(tauri_plugin_${name.replaceAll('-', '_')}::init())`);
  return {
    ...APP,
    'src/App.tsx': 'export default function App() { return <p />; }',
    ...dependencies(plugins.map((name) => `tauri-plugin-${name} = "2"`).join('\n')),
    [LIB]: `pub fn run() { tauri::Builder::default()${registered.join('')}.run(tauri::generate_context!()).unwrap(); }`,
  };
}

function layOver(app: Files, example: ExampleFiles): Files {
  const files = { ...app };
  for (const [path, text] of Object.entries(example)) {
    const held = files[path] === undefined ? undefined : String(files[path]);
    if (held && path.endsWith('.json'))
      files[path] = JSON.stringify(mergePatch(JSON.parse(held), JSON.parse(text)));
    else if (held && path.endsWith('Cargo.toml')) {
      const named = [...text.matchAll(/^[\w-]+ =/gm)].map(([start]) => start);
      const kept = held.split('\n').filter((line) => !named.some((start) => line.startsWith(start)));
      files[path] = [...kept, text.replace('[dependencies]', '')].join('\n');
    } else files[path] = text;
  }
  return files;
}

describe.each(RULES.filter(({ example }) => example))('the examples of $name', ({ name, example }) => {
  const { plugins = [], wrong, right } = example!;
  const rulesBrokenBy = async (files: ExampleFiles) => {
    const { warnings } = await scanFiles(layOver(emptyApp(plugins), files));
    const telling = warnings.filter(
      ({ severity, warning_type }) => severity !== 'info' || warning_type === name,
    );
    return [...new Set(telling.map(({ warning_type }) => warning_type))];
  };

  test('the wrong one breaks that rule alone', async () => {
    expect(await rulesBrokenBy(wrong)).toEqual([name]);
  });

  test('the right one breaks none', async () => {
    expect(await rulesBrokenBy({ ...wrong, ...right })).toEqual([]);
  });
});
