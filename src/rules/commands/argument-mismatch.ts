import type { InvokeSite } from '../../link/frontend/types.js';
import type { RustCommand } from '../../link/rust/types.js';
import { faultsOf } from '../../shapes/compare/compare.js';
import { isCertain } from '../../shapes/compare/faults.js';
import { NULL } from '../../shapes/shape.js';
import { nearest } from '../../support/nearest.js';
import { hasSameWords } from '../fixes.js';
import type { Rule, RuleContext } from '../rule.js';
import { type Call, judgeCalls, type Verdict } from '../context/calls.js';
import { definitionsOf } from './definitions.js';
import { agreedVerdict, type Rename, renamedKeys, renameText } from './renamed-keys.js';
import { placeText, quoted } from '../wording.js';

function renames(ignored: string[], unsent: string[]): Rename[] {
  return ignored.flatMap((from) => {
    const to = unsent.find((wanted) => hasSameWords(wanted, from)) ?? nearest(from, unsent);
    return to ? { from, to } : [];
  });
}

/** The required keys that are written as `undefined` or `null`, where the type is sure to refuse a null. */
export function blankKeys({ program }: RuleContext, site: InvokeSite, command: RustCommand): string[] {
  const { fields } = program.rust.shapesOf(command).args;
  return fields.flatMap(({ key, shape }) => {
    const role = command.parameters.find((parameter) => parameter.key === key)?.role;
    if (!command.parametersKnown || !site.argumentKeys.blank?.includes(key)) return [];
    return role === 'channel' || (role === 'required' && faultsOf(NULL, shape).some(isCertain)) ? key : [];
  });
}

/** Several are twins that different platforms compile, and the call may be meant for any one of them. */
export function commandsToJudge(context: RuleContext, call: Call): RustCommand[] {
  const definitions = definitionsOf(context, call).filter(({ orphan }) => !orphan);
  const registered = definitions.filter((command) => command.registered);
  return registered.length > 0 ? registered : definitions;
}

function compare(context: RuleContext, site: InvokeSite, command: RustCommand): Verdict | undefined {
  const { argumentKeys, oneOfSeveral } = site;
  if (!command.parametersKnown) return undefined;
  const { keys: sent, complete, areDeclared } = argumentKeys;
  const taken = command.parameters.flatMap(({ key }) => key ?? []);
  const required = command.parameters.flatMap(({ key, role }) =>
    key && (role === 'required' || role === 'channel') ? key : [],
  );
  const missing = required.filter((key) => complete && !sent.includes(key));
  const blank = blankKeys(context, site, command);
  // A place that sends several commands passes each the keys of all, and a type may serve several too.
  const mayHaveSpareKeys = oneOfSeveral || (areDeclared && missing.length === 0);
  const ignored = mayHaveSpareKeys ? [] : sent.filter((key) => !taken.includes(key));
  if (missing.length + blank.length + ignored.length === 0) return undefined;

  const lacking = areDeclared ? "the arguments' declared type lacks" : 'the call does not send';
  const faults = [
    ...(missing.length > 0 ? [`requires ${quoted(missing)}, which ${lacking}`] : []),
    ...(blank.length > 0 ? [`requires a value for ${quoted(blank)}, which is undefined or null`] : []),
    ...(ignored.length > 0 ? [`ignores ${quoted(ignored)}`] : []),
  ];
  const toRename = renames(
    ignored,
    taken.filter((key) => !sent.includes(key)),
  );
  const unsent = [...missing, ...blank];
  const advice =
    toRename.length > 0
      ? renameText(toRename)
      : unsent.length > 0
        ? `Send ${quoted(unsent)}`
        : `Remove ${quoted(ignored)}`;
  const isHarmless =
    unsent.length + toRename.length === 0 && ignored.every((key) => site.wrapperKeys?.includes(key));
  const fails = !oneOfSeveral && (blank.length > 0 || (missing.length > 0 && !areDeclared));
  return {
    severity: fails ? 'error' : isHarmless ? 'info' : 'warning',
    message: `The command "${command.invokeKey}" ${faults.join(', and ')}.`,
    remedy: `${advice}. The command at ${placeText(command)} takes ${quoted(taken) || 'no keys'}.`,
    fix: renamedKeys(context, site, [], toRename),
  };
}

export const argumentMismatch: Rule = {
  name: 'argument_mismatch',
  severity: 'error',
  summary: "The keys of a call differ from the command's parameters.",
  manual: `Tauri expects each parameter under its name in camel case, unless the command has \`rename_all = "snake_case"\`.
A required key that is missing, \`undefined\` or \`null\` is an error; one that is missing only from the arguments' declared type is a warning.
A key that the command ignores is a warning: Tauri says nothing, and a misspelt \`Option\` arrives as \`None\`.
One that a shared wrapper adds to its calls is an info.

Parameters that Tauri supplies (\`State\`, \`AppHandle\`, a window, your own \`CommandArg\` types) are not keys; a \`Channel\` is a required one.
No key counts as missing when the arguments hold a spread or come from a value that cannot be followed.
In a frontend that is written in Rust, the keys come from \`json!\` or a struct literal.
[\`--fix\`](ci.md#fixes) respells a key in an object that only this call uses.`,
  prevents: ['command X missing required key Y'],
  cwe: 628,
  check: (context) =>
    judgeCalls(context, (call) => {
      const { invoke } = call;
      if (!invoke) return undefined;
      const verdicts = commandsToJudge(context, call).map((command) => compare(context, invoke, command));
      return agreedVerdict(verdicts);
    }),
};
