// What a function does, itself or through the helpers that it calls.
import { nameSet } from '../../../extract/rust/paths.js';
import type { Effect } from '../../../model/effects.js';
import { getOrCreate } from '../../../support/collections.js';
import { methodOf, pathOf } from '../code.js';
import type { CallSite, Code } from '../code.js';
import type { FunctionDefinition } from '../language/definitions.js';
import { dependsOn } from '../files.js';

const MAX_DEPTH = 3;

interface EffectRule {
  effect: Effect;
  /** Library items that have the effect. */
  paths: RegExp;
  /** Methods that have it, in a crate that depends on one of the packages. */
  methods: ReadonlySet<string>;
  packages: RegExp;
}

const RULES: EffectRule[] = [
  {
    effect: 'runs_process',
    paths:
      /process::Command::new|^(?:duct::|subprocess::|portable_pty::|runas::|xshell::|open::(?:that|with))/,
    methods: nameSet('shell sidecar spawn_command open_path'),
    packages: /^(?:tauri-plugin-(?:shell|opener)|portable-pty)$/,
  },
  {
    effect: 'writes_files',
    paths:
      /fs(?:_err)?::(?:write|copy|rename|remove_\w+|create_dir\w*|set_permissions|hard_link|File::create\w*)$|^trash::delete|^fs_extra::/,
    methods: nameSet('set_len create_new'),
    packages: /./,
  },
  {
    effect: 'database',
    paths:
      /^(?:sqlx|rusqlite|diesel|sea_orm|libsql|duckdb|mongodb|redis|sled|redb|surrealdb|(?:tokio_)?postgres)::/,
    methods:
      nameSet(`execute execute_batch query query_row query_map prepare prepare_cached fetch_all fetch_one
      fetch_optional get_result get_results transaction exec`),
    packages: /^(?:sqlx|rusqlite|diesel|sea-orm|libsql|duckdb|surrealdb|(?:tokio-)?postgres|r2d2.sqlite)$/,
  },
  {
    effect: 'network',
    paths:
      /(?:^|::)reqwest::(?:blocking::)?(?:get|Client)|^(?:ureq|isahc|attohttpc|surf|lettre|(?:tokio_)?tungstenite)::|::(?:TcpStream|TcpListener|UdpSocket)::|^tauri::api::http::/,
    methods: nameSet('post bearer_auth basic_auth error_for_status bytes_stream'),
    packages: /^(?:reqwest|ureq|tauri-plugin-http)$/,
  },
];

export class Helpers {
  private readonly helpers = new Map<FunctionDefinition, FunctionDefinition[]>();
  private readonly effects = new Map<FunctionDefinition, Effect[]>();

  constructor(private readonly code: Code) {}

  /** The functions of the repository that it calls directly. */
  calledBy(definition: FunctionDefinition): FunctionDefinition[] {
    return getOrCreate(this.helpers, definition, () => {
      const targets = this.code.callsIn(definition).flatMap((call) => {
        const { targets, byName } = this.code.targetsOf(call);
        return byName && targets.length > 1 ? [] : targets;
      });
      return [...new Set(targets)];
    });
  }

  /** The function and its helpers, a few calls deep. */
  from(start: FunctionDefinition): FunctionDefinition[] {
    const depths = new Map([[start, 0]]);
    for (const [definition, depth] of depths) {
      if (depth === MAX_DEPTH) break;
      for (const helper of this.calledBy(definition)) if (!depths.has(helper)) depths.set(helper, depth + 1);
    }
    return [...depths.keys()];
  }

  effectsOf(start: FunctionDefinition): Effect[] {
    const found = new Set(this.from(start).flatMap((definition) => this.ownEffects(definition)));
    return RULES.map(({ effect }) => effect).filter((effect) => found.has(effect));
  }

  private ownEffects(definition: FunctionDefinition): Effect[] {
    return getOrCreate(this.effects, definition, () => [
      ...new Set(this.code.callsIn(definition).flatMap((call) => this.effectsOfCall(call))),
    ]);
  }

  private effectsOfCall(call: CallSite): Effect[] {
    const method = methodOf(call.fact);
    if (method === 'write' && this.opensFile(call)) return ['writes_files'];
    const path = this.code.libraryOf(call) ?? pathOf(call.fact)?.name;
    const applies = ({ paths, methods, packages }: EffectRule): boolean =>
      method === undefined
        ? path !== undefined && paths.test(path)
        : methods.has(method) && dependsOn(call.module, (name) => packages.test(name));
    return RULES.filter(applies).map(({ effect }) => effect);
  }

  private opensFile(call: CallSite): boolean {
    const around = this.code.functionAround(call);
    return (
      !!around &&
      this.code.callsIn(around).some(({ fact }) => pathOf(fact)?.name.endsWith('OpenOptions::new'))
    );
  }
}
