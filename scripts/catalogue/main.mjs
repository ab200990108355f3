// Usage: npm run catalogue [-- tauri fs dialog …]
import { fileURLToPath } from 'node:url';
import { runnerImport } from 'vite';

const pathOf = (relative) => fileURLToPath(new URL(relative, import.meta.url));

// Vite lets the script share the scanner's reader of permission files, which is TypeScript.
const { module } = await runnerImport(pathOf('refresh.mjs'));
await module.refresh(pathOf('../../src/acl/catalogue/data'), process.argv.slice(2));
