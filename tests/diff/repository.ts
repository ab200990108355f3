import fs from 'node:fs';
import path from 'node:path';
import { APP } from '../support/app.js';
import { git } from '../support/git.js';
import { type Files, writeTree } from '../support/tree.js';

export const PAGE = 'src/App.tsx';
export const RUST = 'src-tauri/src/lib.rs';
export const CAPABILITY = 'src-tauri/capabilities/default.json';
export const CONFIG = 'source-map-tauri.toml';

/** A git repository on the branch `main`, with the files as its first commit. */
export class Repository {
  readonly root: string;

  constructor(files: Files = APP) {
    this.root = writeTree(files);
    this.git('init', '--quiet', '--initial-branch=main');
    this.commit();
  }

  git(...args: string[]): string {
    return git(this.root, ...args);
  }

  path(name: string): string {
    return path.join(this.root, name);
  }

  write(files: Files): this {
    for (const [name, content] of Object.entries(files)) {
      fs.mkdirSync(path.dirname(this.path(name)), { recursive: true });
      fs.writeFileSync(this.path(name), content);
    }
    return this;
  }

  edit(name: string, from: string, to: string): this {
    const text = fs.readFileSync(this.path(name), 'utf8');
    if (!text.includes(from)) throw new Error(`${name} lacks ${from}`);
    return this.write({ [name]: text.replace(from, () => to) });
  }

  move(from: string, to: string): this {
    fs.mkdirSync(path.dirname(this.path(to)), { recursive: true });
    fs.renameSync(this.path(from), this.path(to));
    return this;
  }

  /** Leaves out what git ignores. */
  commit(): this {
    this.git('add', '--all');
    this.git('commit', '--quiet', '--allow-empty', '--message', 'Change');
    return this;
  }

  branch(name: string): this {
    this.git('checkout', '--quiet', '-b', name);
    return this;
  }

  checkout(name: string): this {
    this.git('checkout', '--quiet', name);
    return this;
  }

  /** Adds a statement that the page runs. */
  call(statement: string): this {
    return this.edit(PAGE, '  return', `  ${statement}\n  return`);
  }
}
