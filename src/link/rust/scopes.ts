// Where Rust lets the page reach more files than its config says.
import type { RustCall } from '../../extract/rust/facts.js';
import { lastSegment } from '../../extract/rust/paths.js';
import type { Site } from '../sites.js';
import type { Known } from '../values/known.js';
import { callsBehind, methodOf, pathOf, receiverOf } from './code.js';
import type { CallSite, Code } from './code.js';
import { placeOf } from './files.js';
import { stringsIn } from './language/specials.js';

/** A call of `allow_directory` or `allow_file`. */
export interface Widening extends Site {
  scopes: ('fs' | 'asset')[];
  /** The folder that the path lies in, as a scope's variable without its `$`. */
  folder?: string;
}

export interface RunTimeScopes {
  widenings: Widening[];
  /** The URL schemes that the app serves itself. One with no name is not known. */
  protocols: (Site & { name?: string })[];
}

const FOLDER =
  /^((?:app_)?(?:cache|config|data|local_data|log)|audio|desktop|document|download|home|picture|public|resource|temp|video)_dir$/;

function namesBehind({ module }: CallSite, value: RustCall['callee'] | undefined): string[] {
  return callsBehind(module, value).map((call) => methodOf(call) ?? lastSegment(pathOf(call)?.name ?? ''));
}

function scopesOf(call: CallSite): Widening['scopes'] {
  const names = namesBehind(call, receiverOf(call.fact));
  if (names.includes('asset_protocol_scope')) return ['asset'];
  return names.some((name) => name.endsWith('fs_scope')) ? ['fs'] : ['fs', 'asset'];
}

function folderOf(call: CallSite): string | undefined {
  const folders = namesBehind(call, call.fact.args[0]).flatMap((name) => FOLDER.exec(name)?.[1] ?? []);
  return folders.length === 1 ? folders[0]?.replaceAll('_', '').toUpperCase() : undefined;
}

/** Such a path lies in the working directory, which is none of the folders that a page can name. */
function isRelative(path: Known): boolean {
  return typeof path === 'string' && /^[\w.]+(?:\/|$)/.test(path);
}

export function findRunTimeScopes(code: Code): RunTimeScopes {
  const named = (...names: string[]): CallSite[] => names.flatMap((name) => code.callsNamed(name));
  const siteOf = ({ module, fact }: CallSite): Site => ({ ...placeOf(module, fact), apps: module.apps });
  return {
    widenings: named('allow_directory', 'allow_file')
      .filter((call) => methodOf(call.fact) !== undefined && !isRelative(code.argument(call, 0)))
      .map((call) => ({ ...siteOf(call), scopes: scopesOf(call), folder: folderOf(call) })),
    protocols: named('register_uri_scheme_protocol', 'register_asynchronous_uri_scheme_protocol').map(
      (call) => ({ ...siteOf(call), name: stringsIn(code.argument(call, 0)).strings[0] }),
    ),
  };
}
