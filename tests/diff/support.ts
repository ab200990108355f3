import { type DiffOptions, diffSources } from '../../src/diff/diff.js';
import { openRange, parseRange } from '../../src/diff/revisions.js';
import type { Diff } from '../../src/diff/types.js';
import { CAPABILITY, type Repository, RUST } from './repository.js';

/** `refs` are the words that follow `diff`. */
export async function diffOf(
  { root }: { root: string },
  refs = 'HEAD',
  options: DiffOptions = {},
): Promise<Diff> {
  const [first = '', second] = refs.split(' ');
  return (await diffSources(openRange(root, parseRange(first, second)), { cache: false, ...options })).diff;
}

/** Each change of the subjects as one line, such as `changed command greet: risk low → high`. All but powers by default. */
export function rowsOf({ changes }: Diff, ...subjects: string[]): string[] {
  return changes
    .filter(({ subject }) => (subjects.length > 0 ? subjects.includes(subject) : subject !== 'power'))
    .map((one) => {
      const row = `${one.change} ${one.subject} ${one.name}`;
      if (one.change !== 'changed') return row;
      const details = one.details.map(
        ({ aspect, before = '-', after = '-' }) => `${aspect} ${before} → ${after}`,
      );
      return `${row}: ${details.join('; ')}`;
    });
}

/** Adds and registers a command. `rest` follows its name. */
export function addCommand(repository: Repository, name: string, rest = '() {}'): Repository {
  return repository
    .edit(RUST, 'pub fn run', `#[tauri::command]\nfn ${name}${rest}\n\npub fn run`)
    .edit(RUST, '[greet', `[greet, ${name}`);
}

export function addPlugin(repository: Repository, name: string): Repository {
  return repository
    .edit('src-tauri/Cargo.toml', '\ntauri = "2"', `\ntauri = "2"\ntauri-plugin-${name} = "2"`)
    .edit(RUST, '.invoke_handler', `.plugin(tauri_plugin_${name}::init())\n        .invoke_handler`);
}

export function grant(repository: Repository, permission: unknown): Repository {
  return repository.edit(CAPABILITY, '"core:default"', `"core:default",\n    ${JSON.stringify(permission)}`);
}

export const RUN_BASH = {
  identifier: 'shell:allow-execute',
  allow: [{ name: 'tidy', cmd: 'bash', args: true }],
};
