// From one call to a client, to the methods and paths that its callers make of it. Both languages use it.
import { groupBy } from '../../support/collections.js';
import { follow } from '../values/follow.js';
import type { Arrival, Visited } from '../values/follow.js';
import type { Known, Module } from '../values/known.js';
import { render, textsOf } from '../values/text.js';
import type { Parts } from '../values/text.js';
import type { Trace } from '../values/trace.js';
import { addressOf, pathHoles } from './paths.js';
import type { Address } from './paths.js';

/** A call that seems to have more paths than this builds them from data. */
const MAX_PATHS = 12;
const METHOD = /^[A-Z]{3,10}$/;

export interface Route {
  /** Upper case; `ANY` when it is only known at run time. */
  method: string;
  /** Normalized, such as `/users/{id}`. */
  urlPath: string;
  address: Address;
  parts: Parts;
}

/** The call at which a URL is as concrete as it gets. */
export interface Requester<M extends Module> {
  trace: Trace<M>;
  routes: Route[];
  /** It has no route because its path is only known at run time. */
  isUnresolved: boolean;
}

export interface RequestReading<M extends Module> {
  url(trace: Trace<M>): Known;
  /** Absent where this way of calling does not lead to the request. */
  method(trace: Trace<M>): Known;
  accepts(route: Route, trace: Trace<M>): boolean;
  /** It waits for a parameter of a function that is never called; by default, of one that nothing is seen to call. */
  isUnused?(arrival: Arrival<M>): boolean;
  visited?: Visited;
}

export function followRequest<M extends Module>(start: Trace<M>, reading: RequestReading<M>): Requester<M>[] {
  const arrivals = follow(start, {
    read: reading.url,
    wanted: pathHoles,
    visited: reading.visited,
    keyOf: (parts) => addressOf(parts)?.path ?? '',
    detail: (trace) => textsOf(reading.method(trace)).map(render).join(),
  }).map((arrival) => ({ ...arrival, uncalled: reading.isUnused?.(arrival) ?? arrival.uncalled }));
  return [...groupBy(arrivals, (arrival) => arrival.trace)].map(([trace, together]) => {
    const isData = new Set(together.map(({ parts }) => addressOf(parts)?.path)).size > MAX_PATHS;
    const routes = isData
      ? []
      : together
          .flatMap((arrival) => routesOf(arrival, reading))
          .filter((route) => reading.accepts(route, trace));
    return {
      trace,
      routes: routes.filter((route) => !routes.some((other) => isInstanceOf(route.urlPath, other.urlPath))),
      isUnresolved: routes.length === 0 && !trace.guess && (isData || together.some(lacksPath)),
    };
  });
}

function lacksPath({ parts, uncalled }: Arrival<Module>): boolean {
  const address = addressOf(parts);
  return address !== undefined && address.path === undefined && !uncalled;
}

function routesOf<M extends Module>(arrival: Arrival<M>, reading: RequestReading<M>): Route[] {
  const { trace, parts, uncalled } = arrival;
  const address = addressOf(parts);
  const urlPath = address?.path;
  const isUnusedTransport = uncalled && pathHoles(parts).length > 0 && trace.callers.length === 0;
  if (!address || urlPath === undefined || isUnusedTransport) return [];
  return methodsAt(trace, reading).map((method) => ({ method, urlPath, address, parts }));
}

function methodsAt<M extends Module>(trace: Trace<M>, reading: RequestReading<M>): string[] {
  const texts = follow(trace, { read: reading.method }).map(({ parts }) => render(parts).toUpperCase());
  const methods = [...new Set(texts.filter((text) => METHOD.test(text)))];
  return methods.length > 0 || texts.length === 0 ? methods : ['ANY'];
}

/** `/users/me` from a default value adds nothing to `/users/{id}` from the same call. */
function isInstanceOf(path: string, pattern: string): boolean {
  const [segments, general] = [path.split('/'), pattern.split('/')];
  const variables = (list: string[]): number => list.filter((segment) => segment.startsWith('{')).length;
  if (segments.length !== general.length || variables(segments) >= variables(general)) return false;
  return general.every((segment, index) => segment.startsWith('{') || segment === segments[index]);
}
