import { extractBundlerConfig, isBundlerConfig } from '../../src/extract/frontend/bundler/extract.js';
import { parseScript } from '../../src/extract/frontend/compiler.js';
import { createModuleResolver } from '../../src/link/frontend/modules/resolver.js';
import { openWorkspace } from '../../src/workspace/open.js';
import { loadSettings } from '../../src/workspace/settings.js';
import { writeTree } from '../support/tree.js';

export type Tree = Record<string, string | object>;

/** Objects are written as JSON. */
export function openTree(tree: Tree) {
  const texts = Object.entries(tree).map(([path, value]) => [
    path,
    typeof value === 'string' ? value : JSON.stringify(value),
  ]);
  const workspace = openWorkspace(loadSettings({ root: writeTree(Object.fromEntries(texts)) }));
  const configs = texts.filter(([path]) => isBundlerConfig(path));
  const facts = new Map(
    configs.map(([path, text]) => [path, extractBundlerConfig(path, parseScript(path, text))]),
  );
  return { workspace, resolver: createModuleResolver(workspace, facts) };
}

export function emptyFiles(...paths: string[]): Tree {
  return Object.fromEntries(paths.map((path) => [path, '']));
}

/** A Tauri crate in `<folder>src-tauri`. */
export function tauriCrate(folder: string, name: string, frontendDist = '../dist', dependencies = ''): Tree {
  return {
    [`${folder}src-tauri/Cargo.toml`]: `[package]\nname = "${name}"\n[dependencies]\ntauri = "2"\n${dependencies}`,
    [`${folder}src-tauri/src/main.rs`]: 'fn main() {}',
    [`${folder}src-tauri/tauri.conf.json`]: {
      productName: name,
      identifier: `org.${name}`,
      build: { frontendDist },
    },
  };
}
