import type { Value } from '../../../extract/values.js';
import { httpSinkOf } from '../../http/clients.js';
import type { HttpSink } from '../../http/clients.js';
import { isLocalFile, pathHoles } from '../../http/paths.js';
import { followRequest } from '../../http/routes.js';
import type { Route } from '../../http/routes.js';
import type { Evaluator } from '../../values/evaluator.js';
import type { Visited } from '../../values/follow.js';
import { ABSENT, isKind, mapOptions } from '../../values/known.js';
import type { External, Known } from '../../values/known.js';
import { isFixed, nameOf, render, textsOf } from '../../values/text.js';
import type { Trace } from '../../values/trace.js';
import type { ExternalCall } from '../graph/calls.js';
import type { Linker } from '../linker.js';
import type { Script } from '../project.js';
import { distinct, dynamicSite, siteOf, unitOf } from '../site.js';
import type { RequestSite } from '../types.js';
import { withBase } from './url-objects.js';

const BASE_OPTIONS = ['baseURL', 'baseUrl', 'prefixUrl'];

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
    const requesters = followRequest(this.call.trace, {
      url: (trace) => this.url(trace),
      method: (trace) => this.method(trace),
      accepts: ({ address, method }, trace) =>
        (!trace.guess || looksLikePath(trace, this.evaluator)) &&
        !isLocalFile(address, method, siteOf(trace).via.length),
      visited,
    });
    return requesters.flatMap(({ trace, routes, isUnresolved }) => {
      if (hasApps && trace.site.module.apps.length === 0) return [];
      if (isUnresolved) linker.dynamic.push(dynamicSite('http', trace));
      return routes.map((route) => this.siteAt(trace, route));
    });
  }

  private siteAt(trace: Trace<Script>, { method, urlPath, address: { host }, parts }: Route): RequestSite {
    const site = siteOf(trace);
    return {
      ...site,
      method,
      urlPath,
      host,
      fixedUrl: isFixed(parts) && host ? render(parts) : undefined,
      client: this.sink.client,
      clientVaries: this.call.varies,
      transport: site.via.length > 0 ? (this.transport ??= this.describeTransport()) : undefined,
    };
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
    return requestedUrl(trace, this.call.callee, this.sink);
  }
}

/** With the client's base before it. */
export function requestedUrl({ args, evaluator }: Trace<Script>, client: External, sink: HttpSink): Known {
  const url = mapOptions(args.at(sink.urlAt), (first) =>
    isKind(first, 'object') ? evaluator.member(first, 'url') : first,
  );
  const bases = (client.settings ?? []).flatMap((settings) =>
    isKind(settings, 'object') ? BASE_OPTIONS.map((key) => evaluator.member(settings, key)) : [],
  );
  const base = bases.findLast((each) => !isKind(each, 'nothing'));
  return base === undefined ? url : withBase(base, url);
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
