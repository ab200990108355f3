// The requests that Rust sends.
import { groupBy } from '../../../support/collections.js';
import { addressOf } from '../../http/paths.js';
import { followRequest } from '../../http/routes.js';
import type { Requester, RequestReading, Route } from '../../http/routes.js';
import { textsOf, withEveryEntry } from '../../values/text.js';
import { Trace } from '../../values/trace.js';
import type { CallSite, Code } from '../code.js';
import { placeOf } from '../files.js';
import type { RustFile } from '../files.js';
import type { Functions } from '../functions.js';
import { isWildGuess } from '../ipc/sinks.js';
import type { Sinks } from '../ipc/sinks.js';
import type { RustRequestSite } from '../types.js';
import { methodAt } from './methods.js';
import { findClientCalls } from './sinks.js';
import type { ClientCall } from './sinks.js';

/** What stays unknown is added to the sinks' `dynamic`. */
export function findRequests(
  code: Code,
  sinks: Sinks,
  functions: Functions,
  hasApps: boolean,
): RustRequestSite[] {
  // A server or a tool in the same repository makes requests too, but they are not the app's.
  const isInApp = ({ module }: CallSite): boolean => !hasApps || module.apps.length > 0;
  const found = new Map<string, RustRequestSite>();
  for (const clients of groupBy(findClientCalls(code, isInApp), ({ call }) =>
    code.functionAround(call),
  ).values()) {
    const outcomes = clients.map((client) => {
      const requesters = requestersOf(code, sinks, client).filter(({ trace }) => isInApp(trace.site));
      return { client, requesters, sites: requesters.flatMap((one) => sitesOf(client, one, functions)) };
    });
    // A helper's arm for a method that no caller asks for has no request, and is no gap.
    const isMapped = outcomes.some(({ sites }) => sites.length > 0);
    for (const { client, requesters, sites } of outcomes) {
      // Where no caller brings a path, the callers are not at fault: the URL is data.
      const takesPaths = sites.some(({ via }) => via.length > 0);
      for (const { trace, isUnresolved } of requesters)
        if (isUnresolved && (takesPaths || sites.length === 0))
          sinks.addDynamic(takesPaths ? trace.site : client.call, 'http');
      if (!isMapped && functions.reaches(client.call)) sinks.addDynamic(client.call, 'http');
      for (const site of sites) {
        const key = [site.path, site.line, site.column, site.method, site.urlPath, site.host].join('\0');
        if (!found.has(key) || !site.guess) found.set(key, site);
      }
    }
  }
  return [...found.values()];
}

function pathsAt({ args }: Trace<RustFile>, urlAt: number): (string | undefined)[] {
  return [...new Set(textsOf(withEveryEntry(args.at(urlAt))).map((parts) => addressOf(parts)?.path))];
}

function requestersOf(code: Code, sinks: Sinks, { call, sink }: ClientCall): Requester<RustFile>[] {
  const start = new Trace(code, call);
  // A function that adds a path unless its base already has it does not request the bare base.
  const addsPath = pathsAt(start, sink.urlAt).some((path) => path !== undefined && !/^\/$|\{/.test(path));
  const reading: RequestReading<RustFile> = {
    url: (trace) => trace.args.at(sink.urlAt),
    method: (trace) => methodAt(code, sink, trace),
    accepts: (route, trace) =>
      isPlausible(route, trace) && !(addsPath && route.urlPath === '/' && trace.callers.length > 0),
    isUnused: (arrival) => sinks.isUnusedForwarder(arrival),
  };
  return followRequest(start, reading).flatMap((requester) => withFixedSegments(requester, reading));
}

function variablesIn({ urlPath }: Route): number {
  return urlPath.split('{').length - 1;
}

/** A segment that every caller gives as a fixed text is no id: it names the endpoint. */
function withFixedSegments(
  requester: Requester<RustFile>,
  reading: RequestReading<RustFile>,
): Requester<RustFile>[] {
  const [route, other] = requester.routes;
  const awaited = route?.parts.map((part) => typeof part !== 'string' && part.awaits).findLast(Boolean);
  if (!route || other || !awaited || variablesIn(route) === 0) return [requester];
  const narrowed: Requester<RustFile>[] = [];
  for (const outer of requester.trace.through(awaited)) {
    const found = outer.guess ? [] : followRequest(outer, reading);
    const routes = found.flatMap((one) => one.routes);
    if (routes.length === 0 || routes.some((one) => variablesIn(one) >= variablesIn(route)))
      return [requester];
    narrowed.push(...found);
  }
  return narrowed.length > 0 ? narrowed : [requester];
}

/** Rust has no page to be relative to, so a text without a host or a base is no URL. */
function isPlausible({ address, urlPath }: Route, trace: Trace<RustFile>): boolean {
  // `{url}.sha1` adds to a path that is not known.
  return (
    !address.isRelative &&
    !/\s|^\/\.\w+$/.test(urlPath) &&
    !(isWildGuess(trace) && urlPath.lastIndexOf('/') === 0)
  );
}

/** A function that picks among its own URLs by an argument stays the site, unless a caller narrows the choice. */
function whereWritten(trace: Trace<RustFile>, urlAt: number): Trace<RustFile> {
  const inner = trace.withoutSite();
  const isSame = inner && pathsAt(inner, urlAt).join() === pathsAt(trace, urlAt).join();
  return isSame ? whereWritten(inner, urlAt) : trace;
}

/** A base that may be overridden at run time gives the same endpoint as its default, less the default's prefix. */
function repeats({ method, urlPath, address }: Route, other: Route): boolean {
  return !address.host && !!other.address.host && other.method === method && other.urlPath.endsWith(urlPath);
}

function sitesOf(
  client: ClientCall,
  requester: Requester<RustFile>,
  functions: Functions,
): RustRequestSite[] {
  if (requester.routes.length === 0) return [];
  const trace = whereWritten(requester.trace, client.sink.urlAt);
  const calls = [trace.sink, ...trace.callers.map(({ call }) => call)].reverse();
  const [sender, ...via] = new Set(calls.flatMap((call) => functions.around(call) ?? []));
  if (!sender) return [];
  const { module, fact } = trace.site;
  const routes = requester.routes.filter((route, _, all) => !all.some((other) => repeats(route, other)));
  return routes.map(({ method, urlPath, address }) => ({
    ...placeOf(module, fact),
    apps: module.apps,
    guess: client.guess ?? trace.guess,
    method,
    urlPath,
    host: address.host,
    client: client.sink.client,
    sender,
    via,
  }));
}
