// Bundles src into dist. Chunks keep start-up short: a command loads only the code that it needs.
import { cpSync, rmSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';

const root = fileURLToPath(new URL('..', import.meta.url));

rmSync(`${root}/dist`, { recursive: true, force: true });
await build({
  absWorkingDir: root,
  entryPoints: { index: 'src/index.ts', cli: 'src/cli/main.ts', 'scan-worker': 'src/scan/worker.ts' },
  outdir: 'dist',
  bundle: true,
  splitting: true,
  packages: 'external',
  // As installed, zod is a hundred files, most of them translations. Only the parts in use are copied.
  alias: { zod: fileURLToPath(import.meta.resolve('zod')) },
  platform: 'node',
  format: 'esm',
  target: 'node20.19',
  logLevel: 'warning',
});
cpSync(new URL('LICENSE', import.meta.resolve('zod/package.json')), `${root}/dist/zod.LICENSE`);
// The catalogue is read on demand, from beside the chunk that needs it.
cpSync(`${root}/src/acl/catalogue/data`, `${root}/dist/data`, { recursive: true });

// The report inlines its page's script and style.
await build({
  absWorkingDir: root,
  entryPoints: ['src/report/page/main.ts', 'src/report/page/style.css'],
  outdir: 'dist/page',
  bundle: true,
  minify: true,
  target: 'es2023',
  logLevel: 'warning',
});
