// The words that the rules on scopes share.
import { entryTexts, type ScopeEntry } from '../../acl/scopes/entries.js';
import type { Refusal } from '../../acl/scopes/refusal.js';
import { keyOf } from '../../acl/scopes/settings.js';
import { configPathOf } from '../context/apps.js';
import { type Fault, shownValue } from '../context/values.js';
import { placeText } from '../wording.js';
import type { Attempt } from './judge.js';

const OWNERS = {
  fs: 'The file scope',
  opener: "The opener's scope",
  shell: "The shell's scope",
  asset: 'The asset scope',
};

const ANY_ENTRY = { URL: '{ "url": "https://*" }', path: '{ "path": "$APPDATA/**" }' };

/** Whether the call is only ever given this value, and it is known well enough to advise on. */
function isOnlyValue({ site, value }: Attempt): boolean {
  const isAtSink = site.path === site.sink.path && site.line === site.sink.line;
  return isAtSink && site.alternatives.length === 1 && (value.folder !== undefined || value.text !== '');
}

export function whereIs({ grant }: ScopeEntry, { app, site }: Attempt): string {
  return grant
    ? `"${grant.name}" at ${placeText(grant)}`
    : `${keyOf(app, site.scope)} in ${configPathOf(app)}`;
}

/** The entry goes to the narrowest permission, so that no other command gains it. */
export function addEntry(
  entry: string,
  { app, acl, site, invokeKey = '', window, platform }: Attempt,
): string {
  const key = keyOf(app, site.scope);
  if (key) return `Add ${entry} to ${key} in ${configPathOf(app)}.`;
  const decision = acl.decide(invokeKey, window?.label ?? 'main', platform);
  const [grant] = decision.verdict === 'allowed' ? decision.grants : [];
  const name = acl.permissionsFor(invokeKey)[0]?.name ?? grant?.name ?? '';
  return `Add { "identifier": "${name}", "allow": [${entry}] } to the permissions in ${grant?.path ?? "the window's capability"}.`;
}

/** `entry` is one that would let the value pass. */
export function describeRefusal(refusal: Refusal, attempt: Attempt, entry: string): Fault {
  const { site, value } = attempt;
  const [owner, shown] = [OWNERS[site.scope], `"${shownValue(value)}"`];
  const noun = site.what === 'url' ? 'URL' : 'path';
  switch (refusal.why) {
    case 'empty':
      return {
        isForAnyValue: true,
        message: `${owner} holds no ${noun}, so it refuses every one`,
        remedy: isOnlyValue(attempt)
          ? addEntry(entry, attempt)
          : addEntry(ANY_ENTRY[noun], attempt) + ` Change the ${noun} to what the app opens.`,
      };
    case 'not allowed':
      return { message: `${owner} does not allow ${shown}`, remedy: addEntry(entry, attempt) };
    case 'denied':
      return {
        message: `${owner} denies ${shown}, by "${entryTexts([refusal.by.value]).join()}"`,
        remedy: `Use another ${noun}, or narrow the deny list of ${whereIs(refusal.by, attempt)}. A deny wins over every allow.`,
      };
    case 'malformed':
      return {
        isForAnyValue: true,
        message: `${owner} refuses every path, because "${entryTexts([refusal.by.value]).join()}" is no valid glob`,
        remedy: `Mend it in ${whereIs(refusal.by, attempt)}: "**" must be a whole level, as in "**/*.txt", and a "[" must be closed.`,
      };
    case 'leads up':
      return {
        message: `Tauri refuses ${shown}, as it does any path with ".."`,
        remedy: 'Start the path in the folder that holds the file.',
      };
    case 'other opener':
      return {
        message: `${owner} does not allow ${shown} with ${site.opensWith ? 'a program that the call names' : 'the default program'}`,
        remedy: addEntry(entry, attempt),
      };
  }
}

/** An entry of the opener, with the program that the call names. */
export function openerEntry(key: 'path' | 'url', pattern: string, { site: { opensWith } }: Attempt): string {
  const app = opensWith && `, "app": ${opensWith.isWhole ? JSON.stringify(opensWith.text) : 'true'}`;
  return `{ "${key}": ${JSON.stringify(pattern)}${app ?? ''} }`;
}
