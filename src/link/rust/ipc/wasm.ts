// A frontend that is written in Rust and reaches Tauri's JS API through `wasm_bindgen` or `tauri-sys`, or by reflection.
import { posix } from 'node:path';
import { optionOf } from '../../../extract/rust/items/attributes.js';
import { lastSegment } from '../../../extract/rust/paths.js';
import { getOrCreate } from '../../../support/collections.js';
import type { App, RustWorkspace } from '../../../workspace/types.js';
import type { FrontendSite, Unit } from '../../frontend/types.js';
import { isKind, optionsOf } from '../../values/known.js';
import type { CallSite, Code } from '../code.js';
import type { FunctionDefinition } from '../language/definitions.js';
import { placeOf } from '../files.js';
import type { RustFile } from '../files.js';
import { argumentKeysOf } from './argument-keys.js';
import { Sinks } from './sinks.js';
import type { WasmFrontend } from '../types.js';

interface JsApi {
  what: 'invoke' | 'emit' | 'listen';
  /** Which argument is the name. */
  name: number;
}

const JS_APIS = new Map<string, JsApi>([
  ['invoke', { what: 'invoke', name: 0 }],
  ['invoke_result', { what: 'invoke', name: 0 }],
  ['emit', { what: 'emit', name: 0 }],
  ['emitTo', { what: 'emit', name: 1 }],
  ['emit_to', { what: 'emit', name: 1 }],
  ['listen', { what: 'listen', name: 0 }],
  ['once', { what: 'listen', name: 0 }],
]);
const BINDING_PACKAGES = /^tauri_(?:sys|wasm)::/;
const GLOBAL_API = /__TAURI__\W*(\w+)?/;
const MAX_CALLERS = 4;

export function findWasmFrontend(code: Code, workspace: RustWorkspace): WasmFrontend {
  const frontend: WasmFrontend = { units: [], invokes: [], events: [], globalApiUses: [], dynamic: [] };
  const units = new Map<FunctionDefinition, Unit>();
  const appsOf = (file: RustFile): App[] => appsServedBy(file, workspace.apps);

  function unitOf(definition: FunctionDefinition, depth: number): Unit {
    const isNew = !units.has(definition);
    const unit = getOrCreate(units, definition, () => describe(definition, appsOf(definition.file)));
    for (const { call, guess } of isNew && depth < MAX_CALLERS ? code.callersOf(definition.fact) : []) {
      const around = code.functionAround(call);
      const user = around && unitOf(around, depth + 1);
      if (user && !unit.users.some((use) => use.user === user))
        unit.users.push({ ...placeOf(call.module, call.fact), user, used: unit, guess });
    }
    return unit;
  }

  function noteGlobalApiUse(call: CallSite, member: string | undefined): void {
    const around = code.functionAround(call);
    if (!around) return;
    frontend.globalApiUses.push({
      ...placeOf(call.module, call.fact),
      ...{
        apps: appsOf(call.module),
        unit: unitOf(around, 0),
        via: [],
        outsideTauri: false,
        byPlatform: false,
      },
      ...{ use: 'read', member, always: false, isConditional: false },
    });
  }

  for (const [api, call, shift = 0, namespace = ''] of callsIntoJs(code)) {
    const global = GLOBAL_API.exec(namespace);
    if (global) noteGlobalApiUse(call, global[1] ?? api);
    const row = JS_APIS.get(api);
    if (!row) continue;
    const sinks = new Sinks(code, new Set());
    const apps = appsOf(call.module);
    for (const { trace, site, name, isPattern } of sinks.follow(call, row.what, ({ args }) =>
      args.at(row.name + shift),
    )) {
      const around = code.functionAround(trace.site);
      if (!around) continue;
      const common: FrontendSite = {
        ...site,
        apps,
        unit: unitOf(around, 0),
        via: [],
        outsideTauri: false,
        byPlatform: false,
      };
      if (row.what !== 'invoke')
        frontend.events.push({ ...common, side: 'frontend', role: row.what, name, isPattern, api });
      else if (isPattern)
        frontend.dynamic.push({ ...site, apps, side: 'frontend', what: 'invoke', pattern: name });
      else
        frontend.invokes.push({
          ...common,
          invokeKey: name,
          oneOfSeveral: false,
          argumentKeys: argumentKeysOf(code, trace.args.at(1 + shift)),
        });
    }
    for (const site of sinks.dynamic) frontend.dynamic.push({ ...site, apps, side: 'frontend' });
  }
  return { ...frontend, units: [...units.values()] };
}

/** `shift` counts the arguments that stand before those of the JS function. */
function* callsIntoJs(
  code: Code,
): Generator<[api: string, call: CallSite, shift?: number, namespace?: string]> {
  for (const file of code.live) {
    for (const { name, declaration } of file.facts.functions.filter((fact) => fact.declaration)) {
      const option = (key: string): string | undefined =>
        optionOf(declaration?.attributes, 'wasm_bindgen', key);
      if (!/__TAURI(?:_INTERNALS)?__|@tauri-apps\/api/.test(option('js_namespace') ?? option('module') ?? ''))
        continue;
      for (const call of code.callsNamed(name ?? ''))
        if (code.targetsOf(call).targets.some(({ fact }) => fact.declaration === declaration))
          yield [option('js_name') ?? name ?? '', call, 0, option('js_namespace')];
    }
  }
  for (const api of JS_APIS.keys())
    for (const call of code.callsNamed(api))
      if (BINDING_PACKAGES.test(code.libraryOf(call) ?? '')) yield [api, call];
  for (const call of ['call1', 'call2', 'call3'].flatMap((name) => code.callsNamed(name)))
    for (const callee of optionsOf(code.receiver(call)))
      if (isKind(callee, 'external')) yield [callee.chain.at(-1) ?? '', call, 1];
}

/** The apps whose folder is nearest to the frontend's crate. */
function appsServedBy(file: RustFile, apps: App[]): App[] {
  for (let folder = file.crate?.dir ?? ''; folder && folder !== '.'; folder = posix.dirname(folder)) {
    const near = apps.filter(({ dir }) => `${dir}/`.startsWith(`${folder}/`));
    if (near.length > 0) return near;
  }
  return apps;
}

function describe({ file, fact }: FunctionDefinition, apps: App[]): Unit {
  const { declaration } = fact;
  const isComponent = declaration?.attributes.some(({ path }) => lastSegment(path).endsWith('component'));
  return {
    ...placeOf(file, fact),
    endLine: fact.endLine ?? fact.line,
    kind: isComponent ? 'component' : 'function',
    name: fact.name ?? '',
    exported: false,
    comments: fact.comments ?? [],
    apps,
    users: [],
    cleansUp: false,
  };
}
