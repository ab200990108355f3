// Grants by which a page can run whatever it likes.
import { configEntries, keyOf, settingOf } from '../../acl/scopes/settings.js';
import { regexFinds } from '../../acl/scopes/rust-regex.js';
import { refusesToOpen } from '../../acl/scopes/shell.js';
import type { Capability } from '../../acl/types.js';
import { type JsonValue, listAt, textAt, valueAt } from '../../support/json.js';
import type { AppView } from '../context/apps.js';
import type { Report } from '../rule.js';
import { quoted } from '../wording.js';

const INTERPRETER =
  /(?:^|[/\\])(?:(?:ba|da|z|fi|c|k)?sh|cmd|powershell|pwsh|osascript|wscript|cscript|python[\d.]*|py|node|deno|bun|npx|ruby|perl|php|sudo|pkexec|env|wsl)(?:\.exe)?$/i;
/** Texts that a validator for a name, a number or a URL would not all take. */
const ANY_CODE = ['x', './x --y;z', 'x|y'];
const A_PROGRAM = { text: '/tmp/x.exe', isWhole: true };
/** After these an interpreter reads code. After a script's name it passes the rest on. */
const TAKES_CODE = /^[-/](?:[a-z]*c|e|k|eval|-eval|command|encodedcommand)$/i;

function takesAnyCode(argument: JsonValue | undefined): boolean {
  const validator = textAt(argument, 'validator');
  return validator !== undefined && ANY_CODE.every((code) => regexFinds(`^(?:${validator})$`, code));
}

function runsAnyCode(entry: JsonValue): boolean {
  if (!INTERPRETER.test(textAt(entry, 'cmd') ?? textAt(entry, 'name') ?? '')) return false;
  const args = listAt(entry, 'args');
  const isCodeAt = (at: number): boolean => at === 0 || TAKES_CODE.test(textAt(args[at - 1]) ?? '');
  return (
    valueAt(entry, 'args') === true || args.some((argument, at) => isCodeAt(at) && takesAnyCode(argument))
  );
}

function describe(entries: JsonValue[]): Pick<Report, 'message' | 'remedy'> {
  return {
    message: `The page chooses the arguments of ${quoted(entries.map((entry) => textAt(entry, 'cmd') ?? textAt(entry, 'name') ?? ''))}, and so can run any code.`,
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
  if (typeof pattern !== 'string' || !isGranted || regexFinds(pattern, '') === undefined) return;
  if (refusesToOpen(A_PROGRAM, pattern, app.tauriMajor)) return;
  yield {
    at: placeOf(keyOf(app, 'open')),
    message: `${keyOf(app, 'open')} takes any path, so the page can start any program with the shell's open.`,
    remedy: 'Narrow the regex to the schemes and folders that the app opens.',
    identity: ['open'],
  };
}
