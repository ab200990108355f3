// The findings about results, event payloads and channel messages.
import type { Misuse, Receiver } from '../../link/shapes/types.js';
import { alternativesOf } from '../../shapes/inspect.js';
import { groupBy } from '../../support/collections.js';
import { causeOf } from '../causes.js';
import { unreachedRemark, withRemark } from '../context/reach.js';
import type { Report, RuleContext } from '../rule.js';
import { placeText } from '../wording.js';
import { firstFew, kindText } from './wording.js';

const SUBJECTS = { result: 'result of', event: 'payload of', channel: "channel's message from" };

function rustPlaceOf({ sentAt, receiver }: Misuse): string {
  return placeText(sentAt ?? receiver.senders[0] ?? receiver.site);
}

function sentence(misuse: Misuse): string {
  const { path, sent } = misuse;
  const [what, at] = [path ? `"${path}"` : 'it', placeText(misuse.usedAt)];
  switch (misuse.kind) {
    case 'missing': {
      const isObject = alternativesOf(sent).some(({ kind }) => kind === 'object');
      const instead = misuse.meant
        ? `; "${misuse.meant}" is`
        : isObject
          ? ''
          : `: it is asked of ${kindText(sent)}`;
      return `The page reads ${what} at ${at}, which is never sent${instead}.`;
    }
    case 'blank': {
      const blank = alternativesOf(sent).some(({ kind }) => kind === 'null') ? 'null' : 'left out';
      const test = misuse.testedForUndefined ? 'after a test for undefined only' : 'with no test';
      return `The page reaches into ${what} at ${at} ${test}, but it can be ${blank}.`;
    }
    case 'otherKind':
      return `The page uses ${what} as ${kindText(misuse.declared)} at ${at}, but ${kindText(sent)} is sent.`;
    case 'neverEqual':
      return `The page compares ${what} with "${misuse.text}" at ${at}, but "${misuse.meant}" is sent.`;
  }
}

function advice(misuse: Misuse): string {
  const sender = rustPlaceOf(misuse);
  switch (misuse.kind) {
    case 'missing':
      return misuse.meant
        ? `Read "${misuse.meant}", or send it as "${misuse.key}" at ${sender}.`
        : `Send "${misuse.key}" from ${sender}, or stop reading it.`;
    case 'blank':
      return `Test it first, as with ?. or != null, or always send a value at ${sender}.`;
    case 'otherKind':
      return `Declare and use it as ${kindText(misuse.sent)}, or send ${kindText(misuse.declared)} at ${sender}.`;
    case 'neverEqual':
      return `Compare it with "${misuse.meant}", or rename the variant of the type at ${sender}.`;
  }
}

/** One for each path. Where a value is of another kind, its members are missing for that reason. */
function essential(all: Misuse[]): Misuse[] {
  const wrongKinds = all.filter(({ kind }) => kind === 'otherKind');
  const follows = (misuse: Misuse): boolean =>
    misuse.kind !== 'otherKind' &&
    wrongKinds.some(({ path }) => path === '' || misuse.path === path || misuse.path.startsWith(`${path}.`));
  const byPath = groupBy(
    all.filter((misuse) => !follows(misuse)),
    ({ path }) => path,
  );
  return [...byPath.values()].flatMap(([first]) => first ?? []);
}

function report(
  context: RuleContext,
  { what, site, name, senders }: Receiver,
  misuses: Misuse[],
  first: Misuse,
): Report {
  const remark = site.guess ? `This rests on a guess: ${site.guess}.` : unreachedRemark(context, site);
  const told = firstFew(
    misuses.map(sentence),
    misuses.map(({ path }) => path),
  );
  return {
    at: site,
    subject: site,
    severity: remark && !site.guess ? 'info' : 'warning',
    message: withRemark(`The ${SUBJECTS[what]} "${name}" does not fit its use. ${told}`, remark),
    remedy: advice(first),
    identity: [site.unit.name, name],
    cause: causeOf('type', site.apps[0], rustPlaceOf(first), first.path.split('.').at(-1) ?? '', first.kind),
    otherPaths: [
      ...senders.map(({ path }) => path),
      ...misuses.flatMap(({ usedAt, sentAt }) => [usedAt.path, sentAt?.path ?? usedAt.path]),
    ],
  };
}

export function misuseReports(context: RuleContext, ...kinds: Receiver['what'][]): Report[] {
  const own = context.program.typeChecks.misuses.filter(({ receiver }) => kinds.includes(receiver.what));
  return [...groupBy(own, ({ receiver }) => receiver)].flatMap(([receiver, all]) => {
    const misuses = essential(all);
    return misuses[0] ? report(context, receiver, misuses, misuses[0]) : [];
  });
}
