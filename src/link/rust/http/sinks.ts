// Which calls in Rust are rows of the table of HTTP clients.
import { nameSet } from '../../../extract/rust/paths.js';
import { oncePerObject } from '../../../support/once.js';
import type { Crate } from '../../../workspace/types.js';
import { httpSinkOf } from '../../http/clients.js';
import type { HttpSink } from '../../http/clients.js';
import { valuesFromCallers } from '../../values/follow.js';
import type { Known } from '../../values/known.js';
import { Trace } from '../../values/trace.js';
import { isArgument } from '../../../extract/values.js';
import { callsBehind, methodOf, pathOf, receiverOf } from '../code.js';
import type { CallSite, Code } from '../code.js';
import { cratesInBuild } from '../files.js';
import type { RustFile } from '../files.js';
import { isSpecial, librariesIn, withDeclaredTypes } from '../language/specials.js';

/** The last segments of the table's Rust rows. */
const NAMES = nameSet('get post put patch delete head options request request_url new');
/** What an unknown receiver may be, in a crate that depends on the package. */
const CLIENT_TYPES = new Map([
  ['reqwest', 'reqwest::Client'],
  ['reqwest-middleware', 'reqwest::Client'],
  ['tauri-plugin-http', 'reqwest::Client'],
  ['ureq', 'ureq::Agent'],
]);
/** How many helpers may pass on a closure that starts a request. */
const MAX_FORWARDERS = 3;

export interface ClientCall {
  call: CallSite;
  /** It has no method where each caller brings its own, in a closure. */
  sink: HttpSink;
  guess?: string;
}

/** A crate may get its client from another crate of the repository. */
const clientTypesOf = oncePerObject((crate: Crate) => {
  const dependencies = [...cratesInBuild(crate)].flatMap((one) => one.dependencies);
  const names = new Set(dependencies.map(({ packageName }) => packageName));
  return [...new Set([...CLIENT_TYPES].flatMap(([name, type]) => (names.has(name) ? type : [])))];
});

function clientTypesIn({ crate }: RustFile): string[] {
  return crate ? clientTypesOf(crate) : [...new Set(CLIENT_TYPES.values())];
}

export function findClientCalls(code: Code, isWanted: (call: CallSite) => boolean): ClientCall[] {
  // A call of a local has no name.
  return [...NAMES, '']
    .flatMap((name) => code.callsNamed(name))
    .flatMap((call) => {
      const count = call.fact.args.length;
      const found = count > 0 && count <= 2 && isWanted(call) ? recognize(code, call) : undefined;
      return found && count === found.sink.urlAt + 1 ? found : [];
    });
}

function sinkAt(path: string, ...methods: string[]): HttpSink | undefined {
  // Many crates export reqwest again, as Tauri's HTTP plugin does.
  const [crate = '', ...items] = path.replace(/^.*::(?=reqwest::)/, '').split('::');
  return httpSinkOf({ from: `${crate}::`, chain: [...items, ...methods.filter(Boolean)] });
}

/** The rows that a value stands for when it is a client's method, such as `Client::post`. */
export function sinksIn(callee: Known): HttpSink[] {
  return librariesIn(callee).flatMap(({ path }) => sinkAt(path) ?? []);
}

function recognize(code: Code, call: CallSite): ClientCall | undefined {
  if (pathOf(call.fact)) {
    const sink = sinkAt(code.libraryOf(call) ?? '');
    return sink && { call, sink };
  }
  if (clientTypesIn(call.module).length === 0) return undefined;
  const method = methodOf(call.fact);
  if (method === undefined) return throughClosure(code, call);
  for (const receiver of withDeclaredTypes(code.receiver(call))) {
    if (!isSpecial(receiver, 'library')) continue;
    const sink = sinkAt(receiver.path, ...receiver.steps.map(({ name }) => name), method);
    if (sink) return { call, sink };
  }
  const guessed = guessBySender(code, call, method);
  return guessed && !isOwnMethod(code, call) ? guessed : undefined;
}

function isOwnMethod(code: Code, call: CallSite): boolean {
  const { targets, byName } = code.targetsOf(call);
  return targets.length > 0 && !byName;
}

/** A helper's `build(client, url)`, where its callers pass `|client, url| client.post(url)`. */
function throughClosure(code: Code, call: CallSite): ClientCall | undefined {
  if (call.fact.args.length !== 2 || !isArgument(call.module.facts, call.fact.callee)) return undefined;
  for (const { value } of valuesFromCallers(
    new Trace(code, call),
    (trace) => trace.callee(),
    MAX_FORWARDERS,
  )) {
    const [sink] = sinksIn(value);
    if (sink) return { call, sink: { client: sink.client, from: sink.from, chain: sink.chain, urlAt: 1 } };
  }
  return undefined;
}

/** `unknown.get(url)` may be a look-up in a map, but not when `.send()` follows. */
function guessBySender(code: Code, call: CallSite, method: string): ClientCall | undefined {
  const around = code.functionAround(call);
  if (!around) return undefined;
  for (const type of clientTypesIn(call.module)) {
    const sink = sinkAt(type, method);
    const continues = ({ fact }: CallSite): boolean => {
      const name = methodOf(fact) ?? '';
      // A channel's `send` takes a message, and a response's `header` only a name.
      const fits = name === 'send' ? fact.args.length === 0 : name !== 'header' || fact.args.length === 2;
      return (
        fits &&
        !!sink?.followedBy?.test(name) &&
        callsBehind(call.module, receiverOf(fact)).includes(call.fact)
      );
    };
    if (sink && code.callsIn(around).some(continues))
      return { call, sink, guess: `The receiver of ${method} was taken for a ${sink.client} client.` };
  }
  return undefined;
}
