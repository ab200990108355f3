import type { FrontendFacts } from '../../extract/frontend/facts.js';
import { once } from '../../support/once.js';
import type { Workspace } from '../../workspace/types.js';
import type { RustMap } from '../rust/types.js';
import { Calls } from './graph/calls.js';
import { describeLoading } from './graph/loading.js';
import { Members } from './graph/members.js';
import { Uses } from './graph/uses.js';
import { findRequests } from './http/requests.js';
import { findApiCalls } from './ipc/api-calls.js';
import { findChannels } from './ipc/channels.js';
import { findEvents, findScriptEvents } from './ipc/events.js';
import { findTauriImports, findUnresolvedImports } from './ipc/imports.js';
import { findInvokes } from './ipc/invokes.js';
import { findLabels, findWindows } from './ipc/windows.js';
import { TypeScript } from './language/language.js';
import type { Linker } from './linker.js';
import { linkPage } from './page/link.js';
import { openProject } from './project.js';
import { findScopedCalls } from './scoped/calls.js';
import { findLoads } from './scoped/loads.js';
import { sinkOf } from './sinks.js';
import { distinct } from './site.js';
import { linkTests } from './tests/link.js';
import type { FrontendMap } from './types.js';

export function linkFrontend(
  workspace: Workspace,
  facts: ReadonlyMap<string, FrontendFacts>,
  rust: RustMap,
): FrontendMap {
  const project = openProject(workspace, facts, rust.embedded);
  const language = new TypeScript(project);
  const members = new Members(project);
  const uses = new Uses(project, language, members);
  const calls = new Calls(project, language, uses, members);
  uses.finish(calls.index);

  const sinkCalls = calls.external.flatMap((call) => {
    const sink = sinkOf(call.callee);
    return sink ? { ...call, sink } : [];
  });
  const linker: Linker = {
    project,
    evaluator: language.evaluator,
    calls,
    sinkCalls,
    rust,
    dynamic: [],
    traces: new Map(),
  };
  const invokes = findInvokes(linker);
  const tests = new Map([...facts].flatMap(([path, { test }]) => (test ? [[path, test] as const] : [])));
  return {
    units: [...project.scripts.values()].flatMap((script) => script.units),
    invokes: invokes.sites,
    apiCalls: findApiCalls(linker),
    events: findEvents(linker),
    scriptEvents: findScriptEvents(linker),
    channels: findChannels(linker, invokes),
    requests: findRequests(linker),
    scoped: findScopedCalls(linker),
    loads: once(() => findLoads(linker)),
    windows: findWindows(linker),
    labels: findLabels(linker),
    page: linkPage(linker),
    dynamic: distinct(linker.dynamic, (site) => site.what),
    tauriImports: findTauriImports(linker),
    unresolvedImports: findUnresolvedImports(linker),
    tests: linkTests(workspace, tests, project.resolver, project.appsOf),
    code: { scripts: project.scripts, language, callers: calls.index, traces: linker.traces },
    pages: project.pages,
    files: once(() => describeLoading(project, uses)),
    exportedUnit: (path, name) => uses.exportedUnit(path, name),
  };
}
