// For text: a command, its flow and its calls are one hit, so that ten hits show ten things.
import type { Artifact } from '../model/documents.js';
import { addTo, groupBy } from '../support/collections.js';
import type { Hit } from './ranking/rank.js';
import { termsOf } from './words/terms.js';

const DEFINITIONS = ['tauri_command', 'tauri_plugin_command'];
const FLOWS = ['tauri_command_flow', 'frontend_http_flow'];
const CALLS = ['tauri_invoke', 'tauri_api_call', 'frontend_http_endpoint'];

type Part = Hit & Artifact;

/** With the calls that it stands for. */
export type FoldedHit = Hit & { _calls?: Pick<Artifact, 'source_path' | 'line_start'>[] };

function subjectOf(hit: Hit): string | undefined {
  const { repo, kind, invoke_key, endpoint_key } = hit as Part;
  const key = invoke_key ?? endpoint_key;
  return key !== undefined && [...DEFINITIONS, ...FLOWS, ...CALLS].includes(kind)
    ? `${repo}\0${key}`
    : undefined;
}

/** The hits that may stand for a subject: its definitions, else its flows, else its best call. */
function leadsAmong(parts: Part[]): Part[] {
  const ofKinds = (kinds: string[]): Part[] => parts.filter(({ kind }) => kinds.includes(kind));
  return [DEFINITIONS, FLOWS].map(ofKinds).find(({ length }) => length > 0) ?? parts.slice(0, 1);
}

/** Definitions in different files stay apart: two apps may each have a `save`. */
function leadOf(part: Part, leads: Part[]): Part {
  return (
    leads.find(({ source_path }) => source_path === part.source_path) ??
    leads.find(({ apps }) => apps?.some((app) => part.apps?.includes(app))) ??
    leads[0] ??
    part
  );
}

/** The function around a call, when it only repeats the command's name, as `commands.saveNote` does. */
function wrapperKeyOf({ repo, source_path, nearest_symbol, command_name }: Part): string | undefined {
  const ownName = nearest_symbol?.split('.').at(-1);
  return ownName && command_name && termsOf(ownName).join('') === termsOf(command_name).join('')
    ? [repo, source_path, nearest_symbol].join('\0')
    : undefined;
}

/** Each lead takes the place of the best hit that it stands for. */
export function foldHits(hits: Hit[]): FoldedHit[] {
  const leads = new Map<Hit, Hit>();
  const wrapperLeads = new Map<string, Hit>();
  const calls = new Map<Hit, Part[]>();
  for (const [subject, parts] of groupBy(hits as Part[], subjectOf)) {
    if (subject === undefined) continue;
    const candidates = leadsAmong(parts);
    for (const part of parts) {
      const lead = leadOf(part, candidates);
      leads.set(part, lead);
      if (!CALLS.includes(part.kind)) continue;
      const wrapper = wrapperKeyOf(part);
      if (wrapper) wrapperLeads.set(wrapper, lead);
      if (part.source_path !== lead.source_path || part.line_start !== lead.line_start)
        addTo(calls, lead, part);
    }
  }
  const standIn = (hit: Hit): Hit | undefined =>
    hit.kind === 'frontend_function'
      ? wrapperLeads.get([hit.repo, hit.source_path, (hit as Part).name].join('\0'))
      : leads.get(hit);
  return [...new Set(hits.map((hit) => standIn(hit) ?? hit))].map((hit) => ({
    ...hit,
    _calls: calls.get(hit)?.map(({ source_path, line_start }) => ({ source_path, line_start })),
  }));
}
