// The paths, URLs and programs that a page gives to Tauri.
import { anyOf, isKind, mapOptions, OPEN } from '../../values/known.js';
import type { Known } from '../../values/known.js';
import { concatenate, fromParts, textsOf } from '../../values/text.js';
import type { Parts } from '../../values/text.js';
import type { Trace } from '../../values/trace.js';
import type { ExternalCall } from '../graph/calls.js';
import { folderOfBase, inResources, isAbsolute, spelledOut } from '../language/paths.js';
import type { Linker } from '../linker.js';
import type { Script } from '../project.js';
import { distinct, siteOf } from '../site.js';
import { findPrograms } from './programs.js';
import { scopedSinksOf } from './sinks.js';
import type { ScopedSink } from './sinks.js';
import { followStarts, startOf } from './starts.js';
import type { KnownStart, ScopedSite } from './types.js';

/** These stand between a `baseDir` and a path whose start is not known, until the callers have been asked. */
const [MAYBE_WITHIN, NOT_KNOWN] = ['\0/', '\0'];

export function findScopedCalls({ calls }: Linker): ScopedSite[] {
  const sites = calls.external.flatMap((call) =>
    scopedSinksOf(call.callee).flatMap((sink) =>
      sink.what === 'program' ? findPrograms(call, calls.external) : sitesOf(call, sink),
    ),
  );
  return distinct(sites, ({ what, values, sink }) =>
    JSON.stringify([what, values, sink.path, sink.line, sink.column]),
  );
}

/** The second argument of `convertFileSrc`. Undefined when it is not known. */
export function protocolOf({ args }: Trace<Script>): string | undefined {
  const given = args.at(1);
  return isKind(given, 'nothing') ? 'asset' : typeof given === 'string' ? given : undefined;
}

function sitesOf({ trace: start }: ExternalCall, sink: ScopedSink): ScopedSite[] {
  const { scope, what } = sink;
  const call = siteOf(start);
  return followStarts(start, { read: (trace) => valueIn(trace, sink) }, (parts) =>
    pathStart(parts, call.apps[0]?.tauriMajor ?? 2),
  )
    .filter(({ trace }) => scope !== 'asset' || protocolOf(trace) === 'asset')
    .map(({ trace, ...values }) => {
      const programs = scope === 'opener' ? textsOf(trace.args.at(1)) : [];
      const opensWith = programs[0] && startOf(programs.length === 1 ? programs[0] : [OPEN]);
      return { ...siteOf(trace), ...values, scope, what, sink: call, sentAt: [call], opensWith };
    });
}

function valueIn({ args, evaluator }: Trace<Script>, { at, base }: ScopedSink): Known {
  if (!base) return spelledOut(args.at(at));
  return mapOptions(args.at(at), (given) => {
    // Tauri 1 also takes `writeFile({ path, contents }, options)`.
    const isRecord = isKind(given, 'object');
    const path = spelledOut(isRecord ? evaluator.member(given, 'path') : given);
    const options = args.at(isRecord ? 1 : base.at);
    const folders = base.keys.map((key) => evaluator.member(options, key));
    const folder = folders.find((one) => !isKind(one, 'nothing'));
    return folder === undefined ? path : mapOptions(folderOfBase(folder), (one) => within(one, path));
  });
}

function within(folder: Known, path: Known): Known {
  if (isKind(folder, 'nothing')) return path;
  const isResource = isKind(folder, 'open') && folder.folder === 'RESOURCE';
  return anyOf(
    textsOf(isResource ? inResources(path) : path).map((parts) => {
      if (isAbsolute(parts) && !isResource) return fromParts(parts);
      if (typeof parts[0] !== 'object') return concatenate([folder, '/', fromParts(parts)]);
      // Other unknown paths are often absolute ones from a dialog, whatever `baseDir` says.
      const isFileName =
        parts.length === 2 && typeof parts[1] === 'string' && /^[^/\\]*\.\w+$/.test(parts[1]);
      return concatenate([folder, isFileName ? MAYBE_WITHIN : NOT_KNOWN, fromParts(parts)]);
    }),
  );
}

function pathStart(parts: Parts, tauriMajor: 1 | 2): KnownStart {
  const start = startOf(parts);
  if (start.text === NOT_KNOWN) return startOf([OPEN]);
  if (start.text === MAYBE_WITHIN) return { ...start, text: '/', mayBeAbsolute: true };
  // In Tauri 1 a folder ends in a separator.
  const addsSeparator = tauriMajor === 1 && start.folder !== undefined && !/^[/\\]/.test(start.text);
  return addsSeparator ? { ...start, text: `/${start.text}` } : start;
}
