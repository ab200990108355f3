// A Tauri app of any size. Each feature has an API module, a hook, two components, a test and a Rust module.
import fs from 'node:fs';
import path from 'node:path';

const times = (count, line) => Array.from({ length: count }, (_, at) => line(at)).join('\n');

const SHARED = {
  'package.json': JSON.stringify({
    name: 'generated',
    dependencies: { '@tauri-apps/api': '^2', react: '^19' },
  }),
  'tsconfig.json': JSON.stringify({ compilerOptions: { paths: { '@/*': ['./src/*'] } } }),
  'index.html': '<script type="module" src="/src/App.tsx"></script>\n',
  'src/lib/ipc.ts': `import { invoke } from '@tauri-apps/api/core';
export const send = <T>(name: string, args?: Record<string, unknown>) => invoke<T>(name, args);
export const post = (route: string, body: unknown) =>
  fetch(\`https://api.example.org/\${route}\`, { method: 'POST', body: JSON.stringify(body) });
`,
  'src-tauri/Cargo.toml': '[package]\nname = "generated"\nversion = "0.1.0"\n\n[dependencies]\ntauri = "2"\n',
  'src-tauri/tauri.conf.json': JSON.stringify({
    identifier: 'org.example.generated',
    build: { frontendDist: '../dist' },
    app: { windows: [{ label: 'main' }], security: { csp: "script-src 'self'" } },
  }),
  'src-tauri/capabilities/default.json': JSON.stringify({
    identifier: 'default',
    windows: ['main'],
    permissions: ['core:default'],
  }),
};

const feature = (n) => ({
  [`src/features/f${n}/api.ts`]: `import { post, send } from '@/lib/ipc';
export interface Item { id: number; title: string; done: boolean }
export const api${n} = {
  list: () => send<Item[]>('list_${n}'),
  save: (itemTitle: string) => send('save_${n}', { itemTitle }),
  share: (id: number) => post(\`features/f${n}/\${id}/share\`, {}),
};
`,
  [`src/features/f${n}/useItems.ts`]: `import { listen } from '@tauri-apps/api/event';
import { useEffect, useState } from 'react';
import { api${n}, type Item } from './api';

/** The items of feature ${n}, kept up to date. */
export function useItems${n}() {
  const [items, setItems] = useState<Item[]>([]);
  useEffect(() => {
    const stop = listen('changed-${n}', () => api${n}.list().then(setItems));
    return () => void stop.then((unlisten) => unlisten());
  }, []);
  return items;
}
`,
  [`src/features/f${n}/Row.tsx`]: `import { api${n}, type Item } from './api';

export function Row${n}({ item }: { item: Item }) {
${times(30, (at) => `  const cell${at} = item.title.split(' ').filter((word) => word.length > ${at}).join('-');`)}
  return (
    <tr onDoubleClick={() => api${n}.share(item.id)}>
${times(30, (at) => `      <td className={item.done ? 'done' : 'open'} title={\`Column ${at}\`}>{cell${at}}</td>`)}
    </tr>
  );
}
`,
  [`src/features/f${n}/Page.tsx`]: `import { api${n} } from './api';
import { Row${n} } from './Row';
import { useItems${n} } from './useItems';

export function Page${n}() {
  const items = useItems${n}();
  async function add() {
    await api${n}.save('New item');
  }
  return <table onClick={add}>{items.map((item) => <Row${n} key={item.id} item={item} />)}</table>;
}
`,
  [`src/features/f${n}/api.test.ts`]: `import { mockIPC } from '@tauri-apps/api/mocks';
import { expect, test } from 'vitest';
import { api${n} } from './api';

test('lists the items', async () => {
  mockIPC((command) => (command === 'list_${n}' ? [] : undefined));
  expect(await api${n}.list()).toEqual([]);
});
`,
  [`src-tauri/src/f${n}.rs`]: `use tauri::{AppHandle, Emitter};

#[derive(serde::Serialize)]
pub struct Item { id: u32, title: String, done: bool }

#[tauri::command]
pub fn list_${n}() -> Vec<Item> {
    (0..${n}).map(|id| Item { id, title: format!("Item {id}"), done: false }).collect()
}

#[tauri::command]
pub fn save_${n}(app: AppHandle, item_title: String) -> tauri::Result<()> {
    app.emit("changed-${n}", item_title)
}
`,
});

const entryPoints = (count) => ({
  'src/features/index.ts': times(count, (n) => `export * from './f${n}/Page';`),
  'src/App.tsx': `import * as pages from '@/features';
export default function App() {
  return <>\n${times(count, (n) => `    <pages.Page${n} />`)}\n  </>;
}
`,
  'src-tauri/src/main.rs': `${times(count, (n) => `mod f${n};`)}

fn main() {
    tauri::Builder::default()
        .invoke_handler(tauri::generate_handler![\n${times(count, (n) => `            f${n}::list_${n}, f${n}::save_${n},`)}\n        ])
        .run(tauri::generate_context!())
        .unwrap();
}
`,
});

export function generateApp(root, features) {
  const groups = [SHARED, entryPoints(features), ...Array.from({ length: features }, (_, n) => feature(n))];
  for (const [name, text] of groups.flatMap(Object.entries)) {
    fs.mkdirSync(path.dirname(path.join(root, name)), { recursive: true });
    fs.writeFileSync(path.join(root, name), text);
  }
  return root;
}
