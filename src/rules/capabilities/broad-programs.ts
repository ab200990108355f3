// Grants by which a page can run whatever it likes.
import { configEntries, keyOf, settingOf } from '../../acl/scopes/settings.js';
import type { Capability } from '../../acl/types.js';
import { opensAnyProgram, programOf, runsAnyCode } from '../../powers/scopes/programs.js';
import type { JsonValue } from '../../support/json.js';
import type { AppView } from '../context/apps.js';
import type { Report } from '../rule.js';
import { quoted } from '../wording.js';

function describe(entries: JsonValue[]): Pick<Report, 'message' | 'remedy'> {
  return {
    message: `The page chooses the arguments of ${quoted(entries.map((entry) => programOf(entry) ?? ''))}, and so can run any code.`,
    remedy: 'Name each program in the scope with its fixed arguments, or run it from a command in Rust.',
  };
}

export function* openInterpreters(capability: Capability): Iterable<Report> {
  const open = capability.grants
    .filter(({ name }) => name.startsWith('shell:') && /execute|spawn/.test(name))
    .flatMap((grant) => grant.scope.allow.filter(runsAnyCode).map((entry) => ({ grant, entry })));
  if (!open[0]) return;
  const identity = [capability.identifier, 'interpreter'];
  yield { ...describe(open.map(({ entry }) => entry)), at: open[0].grant, identity, subject: capability };
}

export function* openShellInConfig({ app, acl }: AppView): Iterable<Report> {
  const { config } = app;
  if (!config) return;
  const placeOf = (key = ''): Report['at'] => ({
    path: config.path,
    ...config.positionOf(...key.split('.')),
  });
  const open = configEntries(app, config.value, 'shell')
    .allow.map(({ value }) => value)
    .filter(runsAnyCode);
  if (open.length > 0)
    yield { ...describe(open), at: placeOf(keyOf(app, 'shell')), identity: ['interpreter'] };

  const pattern = settingOf(app, config.value, 'open');
  const isGranted =
    app.tauriMajor === 1 ||
    acl.access.some(({ allowed }) => [...allowed.values()].flat().includes('plugin:shell|open'));
  if (!isGranted || !opensAnyProgram(pattern, app.tauriMajor)) return;
  yield {
    at: placeOf(keyOf(app, 'open')),
    message: `${keyOf(app, 'open')} takes any path, so the page can start any program with the shell's open.`,
    remedy: 'Narrow the regex to the schemes and folders that the app opens.',
    identity: ['open'],
  };
}
