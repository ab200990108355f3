import { expect, it } from 'vitest';
import { APP } from '../support/app.js';
import { ofKind, scanFiles } from '../support/scan.js';

it("checks a Rust frontend's calls against the commands, and the window that shows the index page", async () => {
  const backend = Object.entries(APP).filter(([path]) => path.startsWith('src-tauri/'));
  const windows = [{ label: 'main' }, { label: 'splash', url: 'splash.html' }];
  const bundle = await scanFiles({
    ...Object.fromEntries(backend),
    'src-tauri/tauri.conf.json': JSON.stringify({ build: { frontendDist: '../dist' }, app: { windows } }),
    'index.html': '<html><head><link data-trunk rel="rust" /></head><body></body></html>',
    'Cargo.toml': '[package]\nname = "ui"\nversion = "0.1.0"\n',
    'src/main.rs': `use tauri_sys::core::invoke;
      #[component] fn App() { invoke("greet", &args); invoke("gret", &args); invoke("plugin:window|title", &()); }`,
  });
  expect(ofKind(bundle, 'frontend_component').map(({ name }) => name)).toEqual(['App']);
  expect(ofKind(bundle, 'tauri_command')).toMatchObject([{ name: 'greet', called_by_frontend: true }]);
  const errors = bundle.warnings.filter(({ severity }) => severity === 'error');
  expect(errors).toMatchObject([{ warning_type: 'unknown_command', source_path: 'src/main.rs' }]);
});
