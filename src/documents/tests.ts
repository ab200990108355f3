// The documents of tests, and what each relates to.
import type { FrontendTest, InvokeSite, Unit } from '../link/frontend/types.js';
import type { RustTest } from '../link/rust/types.js';
import type { ArtifactDraft, Drafts } from '../model/drafts.js';
import { addTo, groupBy, sortedUnique } from '../support/collections.js';
import type { Roles } from './code.js';
import type { Drafting } from './context.js';
import { frontendFields, rustFields } from './fields.js';
import { TestSubjects } from './test-subjects.js';

interface Relating extends Drafting {
  subjects: TestSubjects;
  roles: Roles;
  invokesIn: Map<Unit, InvokeSite[]>;
}

function draftRustTest({ out }: Drafting, test: RustTest): void {
  const fields = {
    ...rustFields(test.name, test, test.crate),
    side: 'test',
    related_symbols: test.functions,
    imports: test.imports,
    targets: sortedUnique(test.targets.map(({ name }) => name)),
    command: test.command,
  };
  const draft = out.add({ kind: 'rust_test', identity: [test.path, test.name], fields }, test);
  for (const command of test.targets) {
    out.link('tested_by', out.of(command), draft, { reason: 'the test calls or names it', place: test });
  }
}

/** Links the code that a test imports, and the commands that this code calls. Gives the code's names. */
function linkImported(relating: Relating, test: FrontendTest, draft: ArtifactDraft): string[] {
  const { program, out, subjects, roles, invokesIn } = relating;
  const imported = subjects.importedBy(test);
  for (const { unit, named } of imported) {
    const guess = named ? undefined : 'the test imports the module or object that holds it';
    for (const code of [out.of(unit), ...(roles.get(unit) ?? [])]) {
      out.link('tested_by', code, draft, { reason: 'the test imports it', guess });
    }
    // One import of a whole API object does not test each of its commands.
    for (const site of named ? (invokesIn.get(unit) ?? []) : []) {
      for (const subject of [site, ...(program.commandsOf.get(site) ?? [])]) {
        out.link('tested_by', out.of(subject), draft, {
          reason: `the test imports ${unit.name}, which makes the call`,
        });
      }
    }
  }
  return sortedUnique(imported.filter(({ named }) => named).map(({ unit }) => unit.name));
}

function draftFrontendTest(relating: Relating, test: FrontendTest): void {
  const { program, out, subjects } = relating;
  const { path } = test;
  const mocked = subjects.commandsMockedBy(test);
  const fields = {
    ...frontendFields(program.workspace, path.slice(path.lastIndexOf('/') + 1), {
      ...test,
      line: 1,
      column: 1,
    }),
    side: 'test',
    comments: test.titles,
    imports: sortedUnique(test.imports.map((imported) => imported.path)),
    mocked_commands: sortedUnique(mocked.map(({ invokeKey }) => invokeKey)),
    command: test.command,
  };
  const draft = out.add({ kind: 'frontend_test', identity: [path], fields }, test);
  draft.fields.targets = linkImported(relating, test, draft);
  for (const subject of mocked) {
    out.link('mocked_by', out.of(subject), draft, { reason: 'the test mocks IPC and names the command' });
  }
  for (const unit of subjects.unitsMockedBy(test)) {
    out.link('mocked_by', out.of(unit), draft, { reason: 'the test mocks its module' });
  }
}

export function draftTests(drafting: Drafting, roles: Roles): void {
  const { program, graph, out } = drafting;
  const invokesIn = groupBy(program.frontend.invokes, ({ unit }) => graph.nodeOf(unit));
  const relating = { ...drafting, subjects: new TestSubjects(drafting), roles, invokesIn };
  for (const test of program.rust.tests) draftRustTest(drafting, test);
  for (const test of program.frontend.tests) draftFrontendTest(relating, test);

  const testsOf = new Map<ArtifactDraft, string[]>();
  for (const { type, from, to } of out.drafts.edges) {
    if (type === 'tested_by' || type === 'mocked_by') addTo(testsOf, from, to.fields.source_path ?? '');
  }
  for (const [draft, paths] of testsOf) draft.fields.related_tests = sortedUnique(paths);
}

/** A flow's tests are those that run one of its steps, or mock its command. */
export function passTestsToFlows({ artifacts, edges }: Drafts): void {
  const relevant = edges.filter(
    ({ type, from }) =>
      type === 'tested_by' || (type === 'mocked_by' && from.fields.invoke_key !== undefined),
  );
  const edgesFrom = groupBy(relevant, ({ from }) => from);
  for (const { fields, steps } of artifacts) {
    if (!steps) continue;
    const tests = steps.flatMap((step) => edgesFrom.get(step) ?? []);
    fields.related_tests = sortedUnique(tests.flatMap(({ to }) => to.fields.source_path ?? []));
  }
}
