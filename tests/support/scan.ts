import { fileURLToPath } from 'node:url';
import type { FileSource } from '../../src/file-source/source.js';
import type { Bundle } from '../../src/model/documents.js';
import { LiveMap, scanRepository } from '../../src/scan/scan.js';
import { loadSettings, type SettingsOverrides } from '../../src/workspace/settings.js';
import { writeTree, type Files } from './tree.js';

/** Scans a folder in this process. Nothing is written. */
export function scanFolder(root: string, overrides: SettingsOverrides = {}): Promise<Bundle> {
  return scanRepository(loadSettings({ root, repo: 'demo', ...overrides }), { cache: false });
}

export async function scanSource(source: FileSource): Promise<Bundle> {
  const map = new LiveMap(source, () => loadSettings({ repo: 'demo' }, source), { cache: false });
  return (await map.current()).bundle;
}

export function scanFiles(files: Files, overrides: SettingsOverrides = {}): Promise<Bundle> {
  return scanFolder(writeTree(files), overrides);
}

export function fixturePath(name: string): string {
  return fileURLToPath(new URL(`../../fixtures/${name}`, import.meta.url));
}

export function ofKind({ artifacts }: Bundle, ...kinds: string[]) {
  return artifacts.filter(({ kind }) => kinds.includes(kind));
}

/** Each edge of a type as `from → to`, sorted. */
export function edgesOf({ edges }: Bundle, type: string): string[] {
  return edges
    .filter(({ edge_type }) => edge_type === type)
    .map(({ from_name, to_name }) => `${from_name} → ${to_name}`)
    .sort();
}
