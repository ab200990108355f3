import type { External } from '../values/known.js';

/** A library function that sends a request, and where it takes the URL and the method. */
export interface HttpSink {
  client: string;
  /** Matches the package. A Rust crate is written with `::` after its name. */
  from: RegExp;
  /** Matches the callee's chain, joined by spaces. A group named `verb` gives the method. */
  chain: RegExp;
  /** The argument with the URL, or with options that hold a `url`. */
  urlAt: number;
  /** Otherwise the method is in the options after the URL. */
  methodAt?: number;
  method?: string;
  /** In Rust, the methods that add to the request or send it. They mark a request whose client's type is unknown. */
  followedBy?: RegExp;
}

const VERB = '(?<verb>get|post|put|patch|delete|head|options)';
const chain = (pattern: string): RegExp => new RegExp(`^${pattern}$`, 'i');

const GLOBAL = /^$/;
const NUXT = /^(?:|#app|#imports|nuxt\/app|@vueuse\/core)$/;
const AXIOS = /^(?:axios|redaxios)$/;
const TAURI_1 = /^@tauri-apps\/api\/http$/;
const ANGULAR = /^@angular\/common\/http$/;
const MADE = String.raw`(?: ?(?:create|extend) \(\))*`;
const AXIOS_CLIENT = `(?:default|axios|Axios(?:Instance|Static)? new|)${MADE}`;
const KY_CLIENT = `(?:default|KyInstance new)${MADE}`;
const TAURI_1_CLIENT = String.raw`(?:getClient \(\)|Client new)`;

const REQWEST = /^(?:reqwest|reqwest_middleware)::$/;
const UREQ = /^ureq::$/;
const REQWEST_MODULE = '(?:blocking )?';
const REQWEST_CLIENT = `${REQWEST_MODULE}Client(?:WithMiddleware| new| default|(?:Builder| builder) .*build)?`;
const REQWEST_STEPS = /^(?:send|header|bearer_auth|basic_auth|multipart)$/;
const UREQ_AGENT = '(?:(?:Agent|agent|builder|config Config)(?:Builder)?(?: .+)? )?';
const UREQ_STEPS = /^(?:call|header|send_(?:json|string|bytes|form|empty))$/;

const HTTP_SINKS: readonly HttpSink[] = [
  { client: 'fetch', from: GLOBAL, chain: /^fetch$/, urlAt: 0 },
  { client: 'fetch', from: /^(?:node-fetch|cross-fetch|undici)$/, chain: /^(?:default|fetch)$/, urlAt: 0 },
  { client: 'tauri-http', from: /^@tauri-apps\/(?:plugin-http|api\/http)$/, chain: /^fetch$/, urlAt: 0 },
  { client: 'tauri-http', from: TAURI_1, chain: chain(`${TAURI_1_CLIENT} (?:${VERB}|request)`), urlAt: 0 },
  {
    client: 'axios',
    from: AXIOS,
    chain: chain(`${AXIOS_CLIENT}(?: ?${VERB}(?:Form)?| ?request)?`),
    urlAt: 0,
  },
  { client: 'axios', from: GLOBAL, chain: chain(`axios${MADE}(?: ${VERB}| request)?`), urlAt: 0 },
  { client: 'ky', from: /^ky$/, chain: chain(`${KY_CLIENT}(?: ${VERB})?`), urlAt: 0 },
  {
    client: 'ofetch',
    from: /^ofetch$/,
    chain: chain(String.raw`(?:ofetch|\$fetch(?: new)?|createFetch \(\))${MADE}(?: raw)?`),
    urlAt: 0,
  },
  {
    client: 'ofetch',
    from: NUXT,
    chain: chain(String.raw`(?:\$fetch${MADE}(?: raw)?|use(?:Lazy)?Fetch)`),
    urlAt: 0,
  },
  { client: 'angular', from: ANGULAR, chain: chain(`HttpClient new ${VERB}`), urlAt: 0 },
  { client: 'angular', from: ANGULAR, chain: /^HttpClient new request$/, urlAt: 1, methodAt: 0 },
  {
    client: 'openapi-fetch',
    from: /^openapi-fetch$/,
    chain: chain(String.raw`(?:default \(\)|Client new) ${VERB}`),
    urlAt: 0,
  },
  { client: 'xhr', from: GLOBAL, chain: /^XMLHttpRequest new open$/, urlAt: 1, methodAt: 0 },
  { client: 'event-source', from: GLOBAL, chain: /^EventSource$/, urlAt: 0, method: 'GET' },
  { client: 'event-source', from: /^@microsoft\/fetch-event-source$/, chain: /^fetchEventSource$/, urlAt: 0 },
  { client: 'beacon', from: GLOBAL, chain: /^navigator sendBeacon$/, urlAt: 0, method: 'POST' },

  { client: 'reqwest', from: REQWEST, chain: chain(`${REQWEST_MODULE}${VERB}`), urlAt: 0 },
  {
    client: 'reqwest',
    from: REQWEST,
    chain: chain(`${REQWEST_CLIENT} ${VERB}`),
    urlAt: 0,
    followedBy: REQWEST_STEPS,
  },
  {
    client: 'reqwest',
    from: REQWEST,
    chain: chain(`(?:${REQWEST_CLIENT} request|${REQWEST_MODULE}Request new)`),
    urlAt: 1,
    methodAt: 0,
    followedBy: REQWEST_STEPS,
  },
  { client: 'ureq', from: UREQ, chain: chain(`${UREQ_AGENT}${VERB}`), urlAt: 0, followedBy: UREQ_STEPS },
  {
    client: 'ureq',
    from: UREQ,
    chain: chain(`${UREQ_AGENT}request(?:_url)?`),
    urlAt: 1,
    methodAt: 0,
    followedBy: UREQ_STEPS,
  },
  {
    client: 'tauri-http',
    from: /^tauri::$/,
    chain: /^api http HttpRequestBuilder new$/,
    urlAt: 1,
    methodAt: 0,
  },
];

const HTTP_PACKAGE = /^(?:axios|redaxios|ky|ofetch|openapi-fetch|@angular\/common\/http)$/;
const HTTP_GLOBAL = /^(?:axios|\$fetch|XMLHttpRequest)$/;

/** Whether what it returns, or a value of its type, can be a client. */
export function isHttpPackage({ from, chain: [root = ''] }: External): boolean {
  return from === '' ? HTTP_GLOBAL.test(root) : HTTP_PACKAGE.test(from);
}

export function httpSinkOf(callee: Pick<External, 'from' | 'chain'>): HttpSink | undefined {
  let joined: string | undefined;
  for (const sink of HTTP_SINKS) {
    const match = sink.from.test(callee.from) && sink.chain.exec((joined ??= callee.chain.join(' ')));
    if (match) return { ...sink, method: match.groups?.verb?.toUpperCase() ?? sink.method };
  }
  return undefined;
}
