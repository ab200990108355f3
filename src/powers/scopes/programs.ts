// Entries of the shell's scope: a program, and the arguments that a page may give it.
import { isDeepStrictEqual } from 'node:util';
import { regexFinds } from '../../acl/scopes/rust-regex.js';
import { refusesToOpen } from '../../acl/scopes/shell.js';
import { type JsonValue, listAt, textAt, valueAt } from '../../support/json.js';
import type { ScopeReader } from '../types.js';

const INTERPRETER =
  /(?:^|[/\\])(?:(?:ba|da|z|fi|c|k)?sh|cmd|powershell|pwsh|osascript|wscript|cscript|python[\d.]*|py|node|deno|bun|npx|ruby|perl|php|sudo|pkexec|env|wsl)(?:\.exe)?$/i;
/** Texts that a validator for a name, a number or a URL would not all take. */
const ANY_CODE = ['x', './x;y', 'x|y'];
const A_PROGRAM = { text: '/tmp/x.exe', isWhole: true };
/** After these an interpreter reads code. After a script's name it passes the rest on. */
const TAKES_CODE = /^[-/](?:[a-z]*c|e|k|eval|-eval|command|encodedcommand)$/i;
/** A regex with no alternative that starts as a web link does. */
const ONLY_WEB_LINKS = /^\^?https?\??:[^|]*$/;

/** A sidecar's entry has only a name. */
export function programOf(entry: JsonValue): string | undefined {
  return (valueAt(entry, 'sidecar') === true ? undefined : textAt(entry, 'cmd')) ?? textAt(entry, 'name');
}

function takesAnyArguments(entry: JsonValue): boolean {
  return valueAt(entry, 'args') === true;
}

function takes(argument: JsonValue | undefined, text: string): boolean {
  const validator = textAt(argument, 'validator');
  return validator !== undefined && regexFinds(`^(?:${validator})$`, text) === true;
}

function takesAnyCode(argument: JsonValue | undefined): boolean {
  return ANY_CODE.every((code) => takes(argument, code));
}

export function runsAnyCode(entry: JsonValue): boolean {
  if (!INTERPRETER.test(programOf(entry) ?? '')) return false;
  const args = listAt(entry, 'args');
  const isCodeAt = (at: number): boolean => at === 0 || TAKES_CODE.test(textAt(args[at - 1]) ?? '');
  return takesAnyArguments(entry) || args.some((argument, at) => isCodeAt(at) && takesAnyCode(argument));
}

function argumentsText(entry: JsonValue): string {
  if (takesAnyArguments(entry)) return 'any arguments';
  const args = listAt(entry, 'args').map((one) => textAt(one) ?? `<${textAt(one, 'validator') ?? ''}>`);
  return args.length > 0 ? `the arguments ${args.join(' ')}` : 'no arguments';
}

function argumentCovers(wide: JsonValue, narrow: JsonValue | undefined): boolean {
  if (isDeepStrictEqual(wide, narrow)) return true;
  return typeof narrow === 'string'
    ? takes(wide, narrow)
    : /^\^?\.[*+]\$?$/.test(textAt(wide, 'validator') ?? '');
}

export const programs: ScopeReader = {
  text(entry) {
    const program = programOf(entry);
    if (program === undefined) return undefined;
    const sidecar = valueAt(entry, 'sidecar') === true ? 'the sidecar ' : '';
    return `${sidecar}${program} with ${argumentsText(entry)}${runsAnyCode(entry) ? ', and so any code' : ''}`;
  },
  danger: (entry, usual) => (runsAnyCode(entry) ? 'critical' : usual),
  covers(wide, narrow) {
    const isSidecar = (entry: JsonValue): boolean => valueAt(entry, 'sidecar') === true;
    if (programOf(wide) !== programOf(narrow) || isSidecar(wide) !== isSidecar(narrow)) return false;
    if (takesAnyArguments(wide) || takesAnyArguments(narrow)) return takesAnyArguments(wide);
    const [own, others] = [listAt(wide, 'args'), listAt(narrow, 'args')];
    return own.length === others.length && own.every((argument, at) => argumentCovers(argument, others[at]));
  },
};

/** Whether the shell's `open` takes a program's path. Its setting is `true` for links alone, or a regex. */
export function opensAnyProgram(setting: JsonValue | undefined, tauriMajor: 1 | 2): boolean {
  return (
    typeof setting === 'string' &&
    regexFinds(setting, '') !== undefined &&
    !refusesToOpen(A_PROGRAM, setting, tauriMajor)
  );
}

/** The setting of the shell's `open`, as an entry. */
export function shellTarget(setting: true | string, tauriMajor: 1 | 2): JsonValue {
  return opensAnyProgram(setting, tauriMajor) ? { anything: true } : setting;
}

export const shellTargets: ScopeReader = {
  text(entry) {
    if (entry === true) return 'web, mail and telephone links';
    return typeof entry === 'string' ? `what matches ${entry}` : 'any link or file, and so start any program';
  },
  danger(entry, usual) {
    if (typeof entry === 'string') return ONLY_WEB_LINKS.test(entry) ? usual : 'medium';
    return entry === true ? usual : 'critical';
  },
  covers: (wide, narrow) =>
    wide === narrow ||
    typeof wide === 'object' ||
    (wide === true && typeof narrow === 'string' && ONLY_WEB_LINKS.test(narrow)),
};
