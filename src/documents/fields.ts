// The fields that say where an artifact is.
import type { Place } from '../model/basics.js';
import type { DraftFields } from '../model/drafts.js';
import type { App, Workspace } from '../workspace/types.js';

const LANGUAGES = new Map([
  ...['ts', 'mts', 'cts'].map((extension) => [extension, 'typescript'] as const),
  ...['js', 'mjs', 'cjs'].map((extension) => [extension, 'javascript'] as const),
  ['rs', 'rust'],
]);

export type Located = Place & { endLine?: number; apps?: App[] };

export function languageOf(path: string): string {
  const extension = path.slice(path.lastIndexOf('.') + 1).toLowerCase();
  return LANGUAGES.get(extension) ?? extension;
}

export function namesOf(apps: Iterable<App>): string[] {
  return [...new Set(apps)].map(({ name }) => name).sort();
}

function placeFields(name: string, at: Located, side: string, packageName?: string): DraftFields {
  return {
    name,
    display_name: name,
    side,
    language: languageOf(at.path),
    source_path: at.path,
    line_start: at.line,
    line_end: at.endLine ?? at.line,
    column_start: at.column,
    package_name: packageName,
    apps: at.apps && namesOf(at.apps),
  };
}

export function frontendFields(workspace: Workspace, name: string, at: Located): DraftFields {
  return placeFields(name, at, 'frontend', workspace.packageOf(at.path)?.name);
}

export function rustFields(name: string, at: Located, crate?: { name: string }): DraftFields {
  return placeFields(name, at, 'rust', crate?.name);
}

export function configFields(name: string, at: Located): DraftFields {
  return placeFields(name, at, 'config');
}

/** Splits `name` or `plugin:<plugin>|<name>`. */
export function invokeKeyFields(key: string): DraftFields {
  const [, plugin, name = key] = /^plugin:([^|]*)\|(.*)$/s.exec(key) ?? [];
  return { invoke_key: key, command_name: name, plugin_name: plugin };
}
