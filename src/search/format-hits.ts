import pc from 'picocolors';
import type { Artifact, Edge, FlowStep, Warning } from '../model/documents.js';
import { plural, printable } from '../support/terminal.js';
import type { FoldedHit } from './fold.js';
import type { SearchResponse } from './query.js';
import type { Hit } from './ranking/rank.js';

const MOST_CALLS = 2;

function titleOf(hit: Hit): string {
  if (hit.kind === 'warning') return `${(hit as Warning).warning_type}: ${(hit as Warning).message}`;
  if (hit.kind === 'edge') {
    const { from_name, from_kind, edge_type, to_name, to_kind } = hit as Edge;
    return `${from_name ?? from_kind} ${edge_type} ${to_name ?? to_kind}`;
  }
  const { display_name, name, id } = hit as Artifact;
  return String(display_name ?? name ?? id);
}

function lineOf({ source_path, line_start }: Pick<Hit, 'source_path' | 'line_start'>): string | undefined {
  return source_path && line_start ? `${source_path}:${line_start}` : source_path;
}

function placeOf(hit: Hit, showsRepo: boolean): string {
  return [showsRepo && `[${hit.repo}]`, lineOf(hit)].filter(Boolean).join(' ');
}

/** It gives no count, since a server sends only some of the calls. */
function callsOf({ _calls = [] }: FoldedHit): string {
  const places = [...new Set(_calls.flatMap((call) => lineOf(call) ?? []))];
  if (places.length === 0) return '';
  return `called at ${places.slice(0, MOST_CALLS).join(', ')}${places.length > MOST_CALLS ? ' and elsewhere' : ''}`;
}

function chainOf(steps: FlowStep[]): string {
  const labels = steps.map(({ kind, name, method, path }) => (method ? `${method} ${path}` : (name ?? kind)));
  // A call and the command that it reaches have one name.
  return labels.filter((label, at) => label !== labels[at - 1]).join(' → ');
}

/** A hit's title, then its place, its chain and its calls, as far as it has them. */
export function describeHit(
  hit: Hit,
  chain: FlowStep[] = [],
  showsRepo = false,
): { title: string; details: string[] } {
  const details = [placeOf(hit, showsRepo), chainOf(chain), callsOf(hit)].filter(Boolean);
  return { title: printable(titleOf(hit)), details: details.map(printable) };
}

/** Each hit with its kind, its place and its chain, for a terminal. */
export function formatHits({ hits, estimatedTotalHits }: SearchResponse, chains: FlowStep[][]): string {
  if (estimatedTotalHits === 0) return 'No hits.';
  const showsRepo = hits.some(({ repo }) => repo !== hits[0]?.repo);
  const entries = hits.map((hit, at) => {
    const { title, details } = describeHit(hit, chains[at], showsRepo);
    const heading = `${pc.bold(title)}  ${pc.cyan(printable(String(hit.kind)))}`;
    return [heading, ...details.map((line) => `  ${line}`)].join('\n');
  });
  const count = plural(estimatedTotalHits, 'hit');
  const summary = hits.length < estimatedTotalHits ? `${hits.length} of ${count}; --limit shows more` : count;
  return [...entries, pc.dim(`${summary}.`)].join('\n\n');
}
