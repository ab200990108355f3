import type { Value } from '../../../extract/values.js';
import { groupBy } from '../../../support/collections.js';
import type { Evaluator } from '../../values/evaluator.js';
import { follow } from '../../values/follow.js';
import type { Arrival, Visited } from '../../values/follow.js';
import { ABSENT, isKind, mapOptions } from '../../values/known.js';
import type { Known } from '../../values/known.js';
import { isFixed, nameOf, render, textsOf } from '../../values/text.js';
import type { Trace } from '../../values/trace.js';
import type { ExternalCall } from '../graph/calls.js';
import type { Linker } from '../linker.js';
import type { Script } from '../project.js';
import { distinct, dynamicSite, siteOf, unitOf } from '../site.js';
import type { RequestSite } from '../types.js';
import { httpSinkOf } from './clients.js';
import type { HttpSink } from './clients.js';
import { addressOf, isLocalFile, pathHoles } from './paths.js';
import { withBase } from './url-objects.js';

const BASE_OPTIONS = ['baseURL', 'baseUrl', 'prefixUrl'];
/** A call that seems to have more paths than this builds them from data. */
const MAX_PATHS = 12;
const METHOD = /^[A-Z]{3,10}$/;

export function findRequests(linker: Linker): RequestSite[] {
  const hasApps = linker.project.workspace.apps.length > 0;
  const visited: Visited = new Map();
  const requests = linker.calls.external.flatMap((call) => {
    const sink = httpSinkOf(call.callee);
    // A website or a server in the same repository makes requests too, but they are not the app's.
    if (!sink || (hasApps && call.trace.sink.module.apps.length === 0)) return [];
    return new Request(linker.evaluator, call, sink).sites(linker, hasApps, visited);
  });
  return distinct(requests, (request) => `${request.method} ${request.urlPath} ${request.fixedUrl}`);
}

/** One call to a client, and the requests that its callers make of it. */
class Request {
  private transport: RequestSite['transport'];

  constructor(
    private readonly evaluator: Evaluator<Script>,
    private readonly call: ExternalCall,
    private readonly sink: HttpSink,
  ) {}

  sites(linker: Linker, hasApps: boolean, visited: Visited): RequestSite[] {
    const arrivals = follow(this.call.trace, {
      read: (trace) => this.url(trace),
      wanted: pathHoles,
      visited,
      keyOf: (parts) => addressOf(parts)?.path ?? '',
      detail: (trace) => textsOf(this.method(trace)).map(render).join(),
    });
    return [...groupBy(arrivals, (arrival) => arrival.trace)].flatMap(([trace, together]) => {
      if (hasApps && trace.site.module.apps.length === 0) return [];
      const paths = new Set(together.map(({ parts }) => addressOf(parts)?.path));
      const sites = paths.size > MAX_PATHS ? [] : together.flatMap((arrival) => this.sitesOf(arrival));
      const isUnknown = ({ parts, uncalled }: Arrival<Script>): boolean => {
        const address = addressOf(parts);
        return address !== undefined && address.path === undefined && !uncalled;
      };
      if (sites.length === 0 && !trace.guess && (paths.size > MAX_PATHS || together.some(isUnknown)))
        linker.dynamic.push(dynamicSite('http', trace));
      return sites.filter((site) => !sites.some((other) => isInstanceOf(site.urlPath, other.urlPath)));
    });
  }

  private sitesOf({ trace, parts, uncalled }: Arrival<Script>): RequestSite[] {
    const address = addressOf(parts);
    const urlPath = address?.path;
    if (
      !address ||
      urlPath === undefined ||
      (uncalled && pathHoles(parts).length > 0 && trace.callers.length === 0)
    )
      return [];
    if (trace.guess && !looksLikePath(trace, this.evaluator)) return [];
    const site = siteOf(trace);
    return this.methodsAt(trace)
      .filter((method) => !isLocalFile(address, method, site.via.length))
      .map((method) => ({
        ...site,
        method,
        urlPath,
        host: address.host,
        fixedUrl: isFixed(parts) && address.host ? render(parts) : undefined,
        client: this.sink.client,
        clientVaries: this.call.varies,
        transport: site.via.length > 0 ? (this.transport ??= this.describeTransport()) : undefined,
      }));
  }

  private describeTransport(): RequestSite['transport'] {
    const { trace } = this.call;
    const [parts = []] = textsOf(this.url(trace));
    const hole = pathHoles(parts).at(-1);
    const method = this.method(trace);
    return {
      unit: unitOf(trace.sink),
      method: typeof method === 'string' ? method.toUpperCase() : undefined,
      pathParameter: hole && nameOf(hole),
      urlPattern: render(parts),
    };
  }

  private methodsAt(trace: Trace<Script>): string[] {
    const texts = follow(trace, { read: (each) => this.method(each) }).map(({ parts }) =>
      render(parts).toUpperCase(),
    );
    const methods = [...new Set(texts.filter((text) => METHOD.test(text)))];
    return methods.length > 0 ? methods : ['ANY'];
  }

  /** The request's options: the URL argument itself if it is an object, or else the next one. */
  private option(trace: Trace<Script>, key: string): Known {
    const { urlAt } = this.sink;
    return mapOptions(trace.args.at(urlAt), (first) => {
      const holdsOptions =
        isKind(first, 'object') || (isKind(first, 'special') && trace.args.count === urlAt + 1);
      const value = this.evaluator.member(holdsOptions ? first : trace.args.at(urlAt + 1), key);
      return isKind(first, 'special') && isKind(value, 'open') && value.foreign ? ABSENT : value;
    });
  }

  private method(trace: Trace<Script>): Known {
    const { method, methodAt } = this.sink;
    const given = method ?? (methodAt === undefined ? this.option(trace, 'method') : trace.args.at(methodAt));
    return mapOptions(given, (option) => (isKind(option, 'nothing') ? 'GET' : option));
  }

  private url(trace: Trace<Script>): Known {
    const url = mapOptions(trace.args.at(this.sink.urlAt), (first) =>
      isKind(first, 'object') ? this.evaluator.member(first, 'url') : first,
    );
    const bases = (this.call.callee.settings ?? []).flatMap((settings) =>
      isKind(settings, 'object') ? BASE_OPTIONS.map((key) => this.evaluator.member(settings, key)) : [],
    );
    const base = bases.findLast((each) => !isKind(each, 'nothing'));
    return base === undefined ? url : withBase(base, url);
  }
}

/** `/users/me` from a default value adds nothing to `/users/{id}` from the same call. */
function isInstanceOf(path: string, pattern: string): boolean {
  const [segments, general] = [path.split('/'), pattern.split('/')];
  const variables = (list: string[]): number => list.filter((segment) => segment.startsWith('{')).length;
  if (segments.length !== general.length || variables(segments) >= variables(general)) return false;
  return general.every((segment, index) => segment.startsWith('{') || segment === segments[index]);
}

function isWrittenText(value: Value | undefined): boolean {
  return typeof value === 'string' || value?.kind === 'template';
}

/** A method matched by name alone may be `Map.get` or a server's route, so its argument must look the part. */
function looksLikePath({ site }: Trace<Script>, evaluator: Evaluator<Script>): boolean {
  const values = site.fact.args.map((value) => evaluator.evaluate(site.module, value));
  const written = values.filter((_, index) => isWrittenText(site.fact.args[index]));
  const hasSlash = (value: Known): boolean =>
    textsOf(value).some((parts) => /^[\w{}:.-]*\//.test(render(parts)));
  return written.some(hasSlash) && !values.some((value) => isKind(value, 'function'));
}
