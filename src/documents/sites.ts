// The documents of single places: invokes, API calls, events and channels.
import type { ApiNeed } from '../acl/types.js';
import type { ApiCall, ChannelSite, FrontendSite, InvokeSite } from '../link/frontend/types.js';
import type { RustEventSite } from '../link/rust/types.js';
import type { EventSite } from '../link/sites.js';
import type { ArtifactDraft, DraftFields } from '../model/drafts.js';
import type { ArtifactKind } from '../model/kinds.js';
import { addTo, sortedUnique } from '../support/collections.js';
import { confidenceOf } from './builder.js';
import { hostOf } from '../link/reach/call-graph.js';
import type { Drafting } from './context.js';
import { frontendFields, invokeKeyFields, rustFields } from './fields.js';
import { effectsOfOfficial } from './plugin-effects.js';

function draftSite(
  drafting: Drafting,
  kind: ArtifactKind,
  site: FrontendSite,
  name: string,
  own: DraftFields,
): ArtifactDraft {
  const { program, graph, out } = drafting;
  const { unit, via, guess } = site;
  const host = hostOf(unit);
  const fields = {
    ...frontendFields(program.workspace, name, site),
    nearest_symbol: unit.name,
    component: host?.kind === 'component' ? host.name : undefined,
    related_symbols: via.map((forwarder) => forwarder.name),
    confidence: confidenceOf(site),
    tags: site.outsideTauri ? ['outside_tauri'] : [],
    ...own,
  };
  const draft = out.add({ kind, identity: [site.path, unit.name, own.invoke_key ?? name], fields }, site);
  out.link('contains', out.of(graph.nodeOf(unit)), draft, {
    reason: `it stands in ${unit.name}`,
    place: site,
    guess,
  });
  return draft;
}

function draftInvoke(drafting: Drafting, site: InvokeSite): void {
  const { program, out } = drafting;
  const keyFields = invokeKeyFields(site.invokeKey);
  const name = keyFields.command_name ?? site.invokeKey;
  const draft = draftSite(drafting, 'tauri_invoke', site, name, {
    ...keyFields,
    display_name: site.invokeKey,
  });
  const commands = program.commandsOf.get(site) ?? [];
  // A command of the repository has its own effects, even under an official plugin's name.
  if (commands.length === 0) draft.effects = effectsOfOfficial([site.invokeKey]);
  const through = site.via.length > 0 ? `, through ${site.via.map((unit) => unit.name).join(', ')}` : '';
  for (const command of commands) {
    const evidence = { reason: `the call names the command${through}`, place: site, guess: site.guess };
    out.link(command.plugin ? 'invokes_plugin_command' : 'invokes', draft, out.of(command), evidence);
  }
}

/** The calls that get a document, each with what it needs in each of its apps. */
export function documentedApiCalls({ program, acl }: Drafting): Map<ApiCall, ApiNeed[]> {
  // A plugin's package may send commands that we cannot know. Of Tauri's own we know which send none.
  const calls = new Map<ApiCall, ApiNeed[]>(
    program.frontend.apiCalls
      .filter(({ module }) => !module.startsWith('@tauri-apps/'))
      .map((call) => [call, []]),
  );
  for (const { apiNeeds } of acl.apps.values()) for (const need of apiNeeds) addTo(calls, need.call, need);
  return calls;
}

function draftApiCall(drafting: Drafting, call: ApiCall, needs: ApiNeed[]): void {
  const name =
    needs[0]?.displayName ?? call.chain.filter((part) => !['()', '[]', 'new'].includes(part)).join('.');
  const keys = needs.flatMap(({ commands }) => commands.map(({ invokeKey }) => invokeKey));
  const draft = draftSite(drafting, 'tauri_api_call', call, name, {
    ...(keys[0] === undefined ? {} : invokeKeyFields(keys[0])),
    invoke_keys: sortedUnique(keys),
    api_module: call.module,
  });
  draft.effects = effectsOfOfficial(keys);
}

function draftChannel(drafting: Drafting, channel: ChannelSite): void {
  const { program, out } = drafting;
  const [first] = channel.passedTo;
  const draft = draftSite(drafting, 'tauri_channel', channel, channel.name, {
    ...(first && invokeKeyFields(first.invoke.invokeKey)),
    ...(channel.plugin !== undefined && { plugin_name: channel.plugin, event_name: channel.name }),
    channel_name: channel.name,
  });
  for (const { invoke, key } of channel.passedTo) {
    for (const command of program.commandsOf.get(invoke) ?? []) {
      const parameter = command.parameters.find((candidate) => candidate.key === key);
      if (parameter) draft.fields.parameters ??= [parameter];
      out.link('streams_to', draft, out.of(command), {
        reason: `the parameter ${parameter?.name} takes it`,
        place: invoke,
        guess: parameter
          ? (channel.guess ?? invoke.guess)
          : `it travels as ${key}, and no parameter has that key`,
      });
    }
  }
}

function kindOf({ role }: EventSite): ArtifactKind {
  return role === 'emit' ? 'tauri_event_emit' : 'tauri_event_listener';
}

function eventFields({ name, api, isPattern }: EventSite): DraftFields {
  return { display_name: `${api} ${name}`, event_name: name, is_pattern: isPattern };
}

function draftRustEvent({ out, types }: Drafting, site: RustEventSite): void {
  const { name, path, symbol } = site;
  const fields = {
    ...rustFields(name, site),
    ...eventFields(site),
    ...types.ofEvent(site),
    nearest_symbol: symbol,
    confidence: confidenceOf(site),
  };
  const draft = out.add({ kind: kindOf(site), identity: [path, symbol ?? '', name], fields }, site);
  for (const command of site.commands) {
    const evidence = { reason: `the command leads to ${site.api}`, place: site, guess: site.guess };
    out.link('contains', out.of(command), draft, evidence);
  }
}

function linkListeners({ program, out }: Drafting, emit: EventSite): void {
  for (const listener of program.counterpartsOf.get(emit) ?? []) {
    const byPattern = emit.isPattern || listener.isPattern;
    out.link('emits_to', out.of(emit), out.of(listener), {
      reason: 'the event has the same name',
      place: emit,
      guess:
        emit.guess ??
        listener.guess ??
        (byPattern ? `${emit.name} may be ${listener.name} at run time` : undefined),
    });
  }
}

export function draftSites(drafting: Drafting, apiCalls: Map<ApiCall, ApiNeed[]>): void {
  const { frontend, rust, events } = drafting.program;
  for (const site of frontend.invokes) draftInvoke(drafting, site);
  for (const [call, needs] of apiCalls) draftApiCall(drafting, call, needs);
  for (const channel of frontend.channels) draftChannel(drafting, channel);
  for (const site of frontend.events) draftSite(drafting, kindOf(site), site, site.name, eventFields(site));
  for (const site of rust.events) draftRustEvent(drafting, site);
  for (const site of events) if (site.role === 'emit') linkListeners(drafting, site);
}
