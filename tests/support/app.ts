import type { Files } from './tree.js';

const json = (value: unknown) => `${JSON.stringify(value, null, 2)}\n`;

/**
 * A small, correct Tauri 2 app with no findings: `App` calls `greet`, and the window `main` has `core:default`.
 * Tests lay their own files over it: `{ ...APP, 'src/App.tsx': '…' }`.
 */
export const APP: Files = {
  'package.json': json({
    name: 'demo',
    type: 'module',
    dependencies: { '@tauri-apps/api': '^2', react: '^19' },
    devDependencies: { vite: '^7', vitest: '^4' },
  }),
  'index.html': '<div id="root"></div>\n<script type="module" src="/src/main.tsx"></script>\n',
  'src/main.tsx': `import { createRoot } from 'react-dom/client';
import App from './App';

createRoot(document.getElementById('root')!).render(<App />);
`,
  'src/App.tsx': `import { invoke } from '@tauri-apps/api/core';

export default function App() {
  return <button onClick={() => invoke('greet', { name: 'world' })}>Greet</button>;
}
`,
  'src-tauri/Cargo.toml': `[package]
name = "demo"
version = "0.1.0"
edition = "2021"

[lib]
name = "demo_lib"

[build-dependencies]
tauri-build = "2"

[dependencies]
tauri = "2"
`,
  'src-tauri/build.rs': 'fn main() {\n    tauri_build::build()\n}\n',
  'src-tauri/tauri.conf.json': json({
    productName: 'demo',
    identifier: 'org.example.demo',
    build: { frontendDist: '../dist' },
    app: { windows: [{ label: 'main' }], security: { csp: "script-src 'self'" } },
  }),
  'src-tauri/capabilities/default.json': json({
    identifier: 'default',
    windows: ['main'],
    permissions: ['core:default'],
  }),
  'src-tauri/src/main.rs': 'fn main() {\n    demo_lib::run()\n}\n',
  'src-tauri/src/lib.rs': `#[tauri::command]
fn greet(name: String) -> String {
    format!("Hello, {name}")
}

pub fn run() {
    tauri::Builder::default()
        .invoke_handler(tauri::generate_handler![greet])
        .run(tauri::generate_context!())
        .unwrap();
}
`,
};
