// A path's verdict in any of the three file scopes.
import { openPathRefusal } from '../../acl/scopes/opener.js';
import { type FileScope, mayLieIn, pathRefusal, UNFILLED_VARIABLE } from '../../acl/scopes/paths.js';
import type { Refusal } from '../../acl/scopes/refusal.js';
import { dotSwitchOf, guardsDots, machineOf } from '../../acl/scopes/settings.js';
import type { KnownStart } from '../../link/frontend/scoped/types.js';
import { valueAt } from '../../support/json.js';
import { causeOf } from '../causes.js';
import { configPathOf } from '../context/apps.js';
import type { Fault } from '../context/values.js';
import type { RuleContext } from '../rule.js';
import { placeText } from '../wording.js';
import { addEntry, describeRefusal, openerEntry } from './advice.js';
import type { Attempt, ScopeJudge } from './judge.js';

/** The narrowest glob that takes the path. */
function globFor({ folder, text, isWhole }: KnownStart): string {
  const start = (folder === undefined ? text : `$${folder}${text}`).replace(/[/\\]+/g, '/');
  if (isWhole) return start.replace(/(?<=.)\/$/, '').replace(/[*?[\]]/g, '[$&]');
  const end = start.lastIndexOf('/');
  return `${end < 0 ? start : start.slice(0, end)}/**`;
}

function describe(refusal: Refusal, attempt: Attempt): Fault {
  const { app, site, value } = attempt;
  const glob = globFor(value);
  const entry = site.scope === 'opener' ? openerEntry('path', glob, attempt) : JSON.stringify(glob);
  const fault = describeRefusal(refusal, attempt, entry);
  if (refusal.why !== 'not allowed') return fault;
  if (value.folder === undefined && UNFILLED_VARIABLE.test(value.text))
    return {
      ...fault,
      remedy:
        "A variable counts only in a scope. Give the folder as baseDir, or get it from Tauri's path API.",
    };
  if (value.folder !== undefined && /^[^/\\]/.test(value.text))
    return {
      ...fault,
      remedy: 'In Tauri 2 a folder does not end in a separator. Build the path with join().',
    };
  if (!refusal.forDot) return fault;
  return {
    message: fault.message,
    remedy: `No wildcard matches a name that starts with a dot, such as ".local". ${addEntry(entry, attempt)} Or set ${dotSwitchOf(app, site.scope)} to false in ${configPathOf(app)}.`,
    cause: causeOf('scope', app, site.scope, 'dots'),
  };
}

export function fileJudge({ program }: RuleContext): ScopeJudge {
  return (attempt) => {
    const { app, site, value, platform, config, entries } = attempt;
    if (valueAt(config, 'app', 'appDirectoriesOverride') && value.folder?.startsWith('APP')) return 'unknown';
    const machine = machineOf(app, config, platform);
    const scope: FileScope = { ...entries, ...machine, guardsDots: guardsDots(app, config, site.scope) };
    const refusal =
      site.scope === 'opener' ? openPathRefusal(value, scope, site.opensWith) : pathRefusal(value, scope);
    if (typeof refusal !== 'object') return refusal;
    const fault = describe(refusal, attempt);
    if (refusal.why !== 'not allowed' && refusal.why !== 'denied') return fault;
    const widenings = program.rust.scopes.widenings.filter(
      ({ apps, scopes }) =>
        refusal.why !== 'denied' && apps.includes(app) && scopes.some((one) => one === site.scope),
    );
    if (widenings.some(({ folder }) => folder && mayLieIn(value, folder, machine))) return undefined;
    const unknown = widenings.find(({ folder }) => !folder);
    if (unknown)
      return {
        ...fault,
        cause: causeOf('scope', app, site.scope, 'widened'),
        doubt: { remark: `Rust may allow it, at ${placeText(unknown)}.`, severity: 'info' },
      };
    const remark = 'An absolute path would replace the folder.';
    return value.mayBeAbsolute ? { ...fault, doubt: { remark, severity: 'warning' } } : fault;
  };
}
