import { extractFrontend } from '../../src/extract/frontend/extract.js';
import { extractRust } from '../../src/extract/rust/extract.js';
import { linkFrontend } from '../../src/link/frontend/link.js';
import type { FrontendMap, Unit } from '../../src/link/frontend/types.js';
import { linkRust } from '../../src/link/rust/link.js';
import { openWorkspace } from '../../src/workspace/open.js';
import { loadSettings } from '../../src/workspace/settings.js';
import { APP } from '../support/app.js';
import { writeTree } from '../support/tree.js';

export const CORE = `import { invoke } from '@tauri-apps/api/core';`;

/** Links files, or one text as `src/a.ts`, as the frontend of a minimal app. */
export async function mapOf(source: string | Record<string, string>): Promise<FrontendMap> {
  const files = typeof source === 'string' ? { 'src/a.ts': source } : source;
  const root = writeTree({ ...APP, 'src/App.tsx': 'export default () => null;', ...files });
  const workspace = openWorkspace(loadSettings({ root }));
  const frontend = new Map();
  const rust = new Map();
  for (const { path, type } of workspace.files) {
    if (type === 'frontend') frontend.set(path, await extractFrontend(path, workspace.readText(path)!));
    if (type === 'rust') rust.set(path, extractRust(path, workspace.readText(path)!));
  }
  return linkFrontend(workspace, frontend, linkRust(workspace, rust));
}

/** What was found and what stayed unknown, so that an unexpected site fails a test too. */
export function withDynamic(map: FrontendMap, found: string[]): string[] {
  return [...found, ...map.dynamic.map((site) => `dynamic ${site.what}`)].sort();
}

/** The nearest components that lead to a unit. */
export function componentsReaching(start: Unit): string[] {
  const seen = new Set([start]);
  for (const unit of seen) if (unit.kind !== 'component') for (const { user } of unit.users) seen.add(user);
  return [...seen]
    .filter((unit) => unit.kind === 'component')
    .map((unit) => unit.name)
    .sort();
}
