// What a page loads by URL, which is for its CSP to allow.
import type { CallFact } from '../../../extract/values.js';
import { addTo, getOrCreate } from '../../../support/collections.js';
import { httpSinkOf } from '../../http/clients.js';
import { valuesFromCallers } from '../../values/follow.js';
import type { Visited } from '../../values/follow.js';
import { isKind } from '../../values/known.js';
import type { Known, Open } from '../../values/known.js';
import { textsOf } from '../../values/text.js';
import type { Parts } from '../../values/text.js';
import type { Trace } from '../../values/trace.js';
import type { ExternalCall } from '../graph/calls.js';
import { requestedUrl } from '../http/requests.js';
import type { Linker } from '../linker.js';
import { attributesNamed } from '../page/elements.js';
import type { Script } from '../project.js';
import { distinct, siteOf } from '../site.js';
import { protocolOf } from './calls.js';
import { scopedSinksOf } from './sinks.js';
import { followStarts } from './starts.js';
import type { FileUrlSite, LoadKind, Loads } from './types.js';

/** Past this a URL's start tells where it leads. */
const HAS_ORIGIN = /^(?:[a-z][\w+.-]*:(?!\/)|(?:[a-z][\w+.-]*:)?\/\/[^/?#]+[/?#]|\.?\/[^/])/i;
const CONSTRUCTED = new Map<string, LoadKind>([
  ['WebSocket', 'socket'],
  ['Audio', 'medium'],
]);
/** The options with which a client sends its requests some other way, often through Rust. */
const OWN_TRANSPORT = ['adapter', 'fetch', 'env'];
const BY_EXTENSION: [RegExp, LoadKind][] = [
  [/\.(?:png|jpe?g|gif|webp|avif|svg|ico|bmp)$/i, 'image'],
  [/\.(?:mp[34]|m4[av]|wav|og[gv]|flac|webm|mov)$/i, 'medium'],
];
const ASKED_LEVELS = 3;

interface Loader {
  kind: LoadKind;
  trace: Trace<Script>;
  url: (trace: Trace<Script>) => Known;
}

const firstArgument: Loader['url'] = ({ args }) => args.at(0);

function hasOwnTransport({ callee: { settings = [] }, trace }: ExternalCall): boolean {
  const given = [...settings, trace.args.at(0), trace.args.at(1)].filter((one) => isKind(one, 'object'));
  return given.some(({ value }) =>
    value.fields.some(({ key }) => typeof key === 'string' && OWN_TRANSPORT.includes(key)),
  );
}

function callLoaders({ calls, project }: Linker): Loader[] {
  const replacers = [...project.scripts.values()].filter(({ facts }) =>
    facts.globals.some(([name]) => name === 'fetch' || name === 'XMLHttpRequest'),
  );
  return calls.external.flatMap((call): Loader[] => {
    const { callee, trace, varies } = call;
    if (varies) return [];
    const kind = callee.from === '' ? CONSTRUCTED.get(callee.chain.join(' ')) : undefined;
    if (kind) return [{ kind, trace, url: firstArgument }];
    const sink = httpSinkOf(callee);
    if (!sink || sink.client === 'tauri-http' || hasOwnTransport(call)) return [];
    if (replacers.some(({ apps }) => apps.some((app) => trace.sink.module.apps.includes(app)))) return [];
    return [{ kind: 'request', trace, url: (one) => requestedUrl(one, callee, sink) }];
  });
}

function elementLoaders(linker: Linker): Loader[] {
  return attributesNamed(linker, ['src', 'poster', 'srcset']).map(({ element, name, trace }) => ({
    kind: name === 'src' && element.tag !== 'img' ? 'medium' : 'image',
    trace,
    url: firstArgument,
  }));
}

function beforeOrigin(parts: Parts): Open[] {
  const [first] = parts;
  if (typeof first === 'string' && HAS_ORIGIN.test(first)) return [];
  return parts.filter((part) => typeof part !== 'string').slice(0, 1);
}

function findFileUrls({ calls }: Linker, loaders: Loader[]): FileUrlSite[] {
  const converters = calls.external.filter(({ callee }) => scopedSinksOf(callee)[0]?.scope === 'asset');
  const kinds = new Map<CallFact | undefined, LoadKind[]>();
  for (const { kind, trace, url } of converters.length > 0 ? loaders : []) {
    for (const { value } of valuesFromCallers(trace, url, ASKED_LEVELS))
      if (isKind(value, 'external')) addTo(kinds, value.origin, kind);
  }
  const sites = converters.flatMap(({ trace }) => {
    const protocol = protocolOf(trace);
    const loadedAs = [...new Set(kinds.get(trace.sink.fact) ?? kindsByName(trace.args.at(0)))];
    return protocol === undefined ? [] : { ...siteOf(trace), protocol, loadedAs };
  });
  return distinct(sites, ({ protocol }) => protocol);
}

/** A URL often reaches its element through state, which is not followed. Its file's name still tells what it is. */
function kindsByName(path: Known): LoadKind[] {
  return textsOf(path).flatMap((parts) => {
    const end = parts.at(-1);
    return BY_EXTENSION.flatMap(([ending, kind]) =>
      typeof end === 'string' && ending.test(end) ? kind : [],
    );
  });
}

export function findLoads(linker: Linker): Loads {
  const loaders = [...callLoaders(linker), ...elementLoaders(linker)].filter(
    ({ trace }) => trace.sink.module.apps.length > 0,
  );
  const visited = new Map<LoadKind, Visited>();
  const loads = loaders.flatMap(({ kind, trace: start, url }) =>
    followStarts(start, {
      read: url,
      wanted: beforeOrigin,
      visited: getOrCreate(visited, kind, () => new Map()),
    }).map(({ trace, ...values }) => ({
      ...siteOf(trace),
      ...values,
      kind,
    })),
  );
  return {
    byUrl: distinct(loads, ({ kind, values }) => JSON.stringify([kind, values])),
    fileUrls: findFileUrls(linker, loaders),
  };
}
