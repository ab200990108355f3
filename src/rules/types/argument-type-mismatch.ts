import type { InvokeSite } from '../../link/frontend/types.js';
import type { RustCommand } from '../../link/rust/types.js';
import type { ArgumentFault } from '../../link/shapes/types.js';
import type { FixPlan } from '../../model/fixes.js';
import { kindsOf, resolved } from '../../shapes/inspect.js';
import { causeOf } from '../causes.js';
import { blankKeys, commandsToJudge } from '../commands/argument-mismatch.js';
import { agreedVerdict, type Rename, renamedKeys } from '../commands/renamed-keys.js';
import { type Call, judgeCalls, type Verdict } from '../context/calls.js';
import { unreachedRemark } from '../context/reach.js';
import type { Rule, RuleContext } from '../rule.js';
import { placeText } from '../wording.js';
import { exampleApp } from './example-app.js';
import { firstFew, kindText } from './wording.js';

function isCertain({ fault, caller }: ArgumentFault): boolean {
  return fault.kind === 'refused' && fault.always && !fault.mayChange && !caller;
}

function sentence(found: ArgumentFault): string {
  const { fault, caller, givenAt } = found;
  const source = caller ?? givenAt;
  const from = source ? ` (from ${placeText(source)})` : '';
  if (fault.kind === 'dropped') return `Serde drops "${fault.path}"${from}, which Rust's type does not have.`;
  return `Serde ${isCertain(found) ? 'refuses' : 'can refuse'} "${fault.path}"${from}: ${fault.message}.`;
}

function renameOf({ fault }: ArgumentFault): Rename | undefined {
  if (fault.kind === 'refused') return fault.rename;
  return fault.meant ? { from: fault.field.key, to: fault.meant } : undefined;
}

function fixFor(context: RuleContext, site: InvokeSite, found: ArgumentFault): FixPlan | undefined {
  const rename = renameOf(found);
  if (!rename || found.caller) return undefined;
  const steps = found.fault.path.match(/[^.[\]]+/g) ?? [];
  return renamedKeys(context, site, found.fault.kind === 'dropped' ? steps.slice(0, -1) : steps, [rename]);
}

function advice(found: ArgumentFault, command: RustCommand): string {
  const { fault } = found;
  const rust = placeText(fault.rustPlace ?? command);
  const page = fault.pagePlace ? ` at ${placeText(fault.pagePlace)}` : '';
  const rename = renameOf(found);
  if (rename)
    return `Write "${rename.to}" for "${rename.from}"${page}, or give Rust's type at ${rust} the page's spelling.`;
  if (fault.kind === 'dropped') return `Add the field to Rust's type at ${rust}, or stop sending it${page}.`;
  if (fault.missing)
    return `Send "${fault.missing}"${page}, or make it an Option or #[serde(default)] at ${rust}.`;
  if (fault.sent.kind === 'null') return `Send a value${page}, or take an Option at ${rust}.`;
  const wanted = fault.wanted && kindsOf(fault.wanted).length > 0 && kindText(fault.wanted);
  const value = wanted && wanted !== kindText(fault.sent) ? wanted : 'a value that it takes';
  return `Send ${value}${page}, or change Rust's type at ${rust}.`;
}

/** Tauri's reader of parameters has no method for 128 bits. Inside a type of the app's they work. */
function unsupported({ program }: RuleContext, command: RustCommand): Verdict | undefined {
  for (const { key, shape } of program.rust.shapesOf(command).args.fields) {
    let type = shape;
    const isNumber = resolved(shape).kind === 'number';
    while (isNumber && type.kind === 'deferred' && type.named?.declaration.isAlias) type = type.resolve();
    if (type.kind !== 'number' || !type.expected?.endsWith('128')) continue;
    return {
      severity: 'error',
      message: `The command "${command.invokeKey}" cannot read "${key}": ${type.expected} is not supported.`,
      remedy: `Take a 64-bit integer or a String at ${placeText(command)}.`,
      cause: causeOf('type', undefined, placeText(command), key),
    };
  }
  return undefined;
}

function judge(
  context: RuleContext,
  call: Call,
  site: InvokeSite,
  command: RustCommand,
): Verdict | undefined {
  const reported = blankKeys(context, site, command);
  const all = context.program.typeChecks
    .argumentFaultsOf(site, command)
    .filter(({ fault }) => !reported.includes(fault.path))
    .sort(
      (a, b) =>
        Number(isCertain(b)) - Number(isCertain(a)) ||
        Number(a.fault.kind === 'dropped') - Number(b.fault.kind === 'dropped'),
    );
  const likely = all.filter(({ isRemote }) => !isRemote);
  const faults = likely.length > 0 ? likely : all;
  const [first] = faults;
  if (!first) return undefined;
  const { fault } = first;
  const isUnused = unreachedRemark(context, site, [call.app]) !== undefined;
  const told = firstFew(
    faults.map(sentence),
    faults.map((one) => one.fault.path),
  );
  return {
    severity: isCertain(first) && !site.testedBy ? 'error' : isUnused || first.isRemote ? 'info' : 'warning',
    message: `The arguments of "${command.invokeKey}" do not fit its types. ${told}`,
    remedy: advice(first, command),
    fix: fixFor(context, site, first),
    // One edit of Rust's type mends every call that gets it wrong in the same way.
    cause: causeOf(
      'type',
      call.app,
      placeText(fault.rustPlace ?? command),
      fault.path,
      fault.kind === 'refused' ? fault.message : '',
    ),
    otherPaths: faults.flatMap((one) =>
      [one.fault.rustPlace?.path ?? [], one.fault.pagePlace?.path ?? []].flat(),
    ),
  };
}

export const argumentTypeMismatch: Rule = {
  name: 'argument_type_mismatch',
  severity: 'error',
  summary: 'Serde refuses or drops a value that a call sends.',
  manual: `Each argument is compared with its parameter's type, as it is after \`JSON.stringify\`: its kind, its nested keys, its variants and the range of its numbers.
It is an error when serde refuses every value that the call can send, and a warning when it refuses only some, or when other code may change the value first.
A nested key that the page gives a value and that Rust's type lacks is a warning, since serde drops it in silence.

A type with hand-written serde code, and a value whose type cannot be told, are not judged. See [types](types.md).`,
  example: {
    wrong: {
      'src/main.ts': `import { invoke } from '@tauri-apps/api/core';

await invoke('book', { stay: { guestName: 'Ada' } });`,
      'src-tauri/src/lib.rs': stayCommand(''),
    },
    right: { 'src-tauri/src/lib.rs': stayCommand('#[serde(rename_all = "camelCase")]\n') },
  },
  prevents: [
    'invalid args X for command Y: invalid type',
    'invalid args X for command Y: missing field',
    'invalid args X for command Y: unknown variant',
  ],
  cwe: 686,
  check: (context) =>
    judgeCalls(context, (call) => {
      const { invoke } = call;
      if (!invoke || invoke.oneOfSeveral) return undefined;
      const verdicts = commandsToJudge(context, call).map(
        (command) => unsupported(context, command) ?? judge(context, call, invoke, command),
      );
      return agreedVerdict(verdicts);
    }),
};

function stayCommand(attribute: string): string {
  return exampleApp(
    'book',
    `#[derive(serde::Deserialize)]
${attribute}struct Stay {
    guest_name: String,
}

#[tauri::command]
fn book(stay: Stay) {}`,
  );
}
