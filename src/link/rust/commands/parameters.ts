import { optionOf } from '../../../extract/rust/items/attributes.js';
import type { ParameterFact } from '../../../extract/rust/facts.js';
import { firstSegment, lastSegment, nameSet } from '../../../extract/rust/paths.js';
import { PLAIN_TYPES, SCALARS } from '../../../extract/rust/items/type-paths.js';
import type { Parameter } from '../../../model/documents.js';
import { convertCase } from '../../../extract/rust/casing.js';
import { methodOf, pathOf } from '../code.js';
import type { Code } from '../code.js';
import type { Definition, FunctionDefinition, TypeDefinition } from '../language/definitions.js';
import { derived } from '../language/derives.js';
import type { RustFile } from '../files.js';

/** `request` is Tauri's raw request, through which a command can read any key. */
type Role = Parameter['role'] | 'request';

const INJECTED = nameSet('AppHandle State Window Webview WebviewWindow CommandScope GlobalScope');
/** Packages that know nothing of Tauri, so their types can only come from the payload. */
const DATA_PACKAGES =
  nameSet(`std core alloc serde_json serde_bytes serde_yaml toml uuid chrono time url bytes
  indexmap rust_decimal semver camino bstr smol_str smartstring compact_str serde_yaml_ng serde_yml`);
const MAX_ALIASES = 8;

export function describeParameters(
  code: Code,
  { file, fact }: FunctionDefinition,
  style: string,
): { parameters: Parameter[]; readsRequest: boolean } {
  let readsRequest = false;
  const parameters = (fact.declaration?.parameters ?? []).map((parameter): Parameter => {
    const { name, type } = parameter;
    const role = roleOf(code, file, fact.scope, parameter);
    if (role === 'request') readsRequest = true;
    if (role === 'request' || role === 'injected') return { name, type, role: 'injected' };
    const isSure = !parameter.conditional && !name.includes('$');
    return { name, type, key: convertCase(name, style), role: isSure ? role : 'unknown' };
  });
  return { parameters, readsRequest };
}

function roleOf(code: Code, file: RustFile, scope: number, { outer, type }: ParameterFact): Role {
  if (outer === undefined) return type === '()' ? 'unknown' : 'required';
  return roleOfPath(code, file, scope, outer, 0);
}

function roleOfPath(code: Code, file: RustFile, scope: number, path: string, aliases: number): Role {
  const roles = new Set(
    code.names.resolve(file, scope, path).flatMap((one) => roleOfDefinition(code, one, aliases) ?? []),
  );
  if (roles.size > 0) return roles.size === 1 ? ([...roles][0] ?? 'unknown') : 'unknown';
  if (path === 'Option') return 'optional';
  if (SCALARS.has(path) || PLAIN_TYPES.has(path)) return 'required';
  return INJECTED.has(path) ? 'injected' : 'unknown';
}

function roleOfDefinition(code: Code, definition: Definition, aliases: number): Role | undefined {
  if (definition.kind === 'library') return roleOfLibraryType(definition.path);
  if (definition.kind !== 'type') return undefined;
  const { file, fact } = definition;
  if (fact.kind !== 'alias') return roleOfOwnType(code, definition);
  const outer = fact.target?.outer;
  return outer && aliases < MAX_ALIASES ? roleOfPath(code, file, fact.scope, outer, aliases + 1) : 'unknown';
}

function roleOfLibraryType(path: string): Role {
  const [library, name] = [firstSegment(path), lastSegment(path)];
  if (name === 'Option') return 'optional';
  if (DATA_PACKAGES.has(library)) return 'required';
  if (library !== 'tauri') return 'unknown';
  if (name === 'Channel' || name === 'JavaScriptChannelId') return 'channel';
  if (name === 'Request') return 'request';
  return INJECTED.has(name) ? 'injected' : 'unknown';
}

function roleOfOwnType(code: Code, type: TypeDefinition): Role {
  const extractor = code.names
    .implsOf(type)
    .find(({ fact }) => lastSegment(fact.trait ?? '') === 'CommandArg');
  if (extractor) {
    const readsPayload = (extractor.members.get('from_command') ?? [])
      .flatMap((member) => (member.kind === 'function' ? code.callsIn(member) : []))
      .some(({ fact }) => /payload|deserialize/.test(methodOf(fact) ?? pathOf(fact)?.name ?? ''));
    return readsPayload ? 'request' : 'injected';
  }
  // These hand the decision to another type, which may accept a missing key.
  const delegates = ['transparent', 'from', 'try_from'].some(
    (key) => optionOf(type.fact.attributes, 'serde', key) !== undefined,
  );
  return !delegates && derived(type.fact, 'Deserialize', 'Deserialize_repr').length > 0
    ? 'required'
    : 'unknown';
}
