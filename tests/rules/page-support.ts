import { APP } from '../support/app.js';
import type { Files } from '../support/tree.js';
import { dependencies, handler, rust } from './support.js';

/** The app's root component, with no import of its own. Its statements start on line 2. */
export function script(statements: string, before = ''): Files {
  return { 'src/App.tsx': `${before} export default async function App(props) {\n${statements}\n}` };
}

/** `src/Part.*`, which the root component may render. */
export function component(extension: string, text: string): Files {
  return {
    'src/App.tsx': `import Part from './Part.${extension}'; export default function App({ shown }) { return shown && <Part />; }`,
    [`src/Part.${extension}`]: text,
  };
}

export function plugins(...names: string[]): Files {
  return {
    ...dependencies(names.map((name) => `tauri-plugin-${name} = "2"`).join('\n')),
    ...rust(names.map((name) => `.plugin(tauri_plugin_${name}::init())`).join('') + handler()),
  };
}

export function tauri1(tauri: object = {}, crates = '', build: object = {}): Files {
  return {
    'package.json': String(APP['package.json']).replace('"^2"', '"^1"'),
    'src-tauri/Cargo.toml': String(APP['src-tauri/Cargo.toml']).replaceAll('"2"', '"1"') + crates,
    'src-tauri/tauri.conf.json': JSON.stringify({
      build: { distDir: '../dist', ...build },
      tauri: { windows: [{}], ...tauri },
    }),
  };
}
