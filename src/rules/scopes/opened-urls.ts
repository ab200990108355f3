// The URLs that a page hands to the opener, or to the shell's `open`.
import { openUrlRefusal } from '../../acl/scopes/opener.js';
import { keyOf, settingOf } from '../../acl/scopes/settings.js';
import { checksOpenByDefault, refusesToOpen } from '../../acl/scopes/shell.js';
import type { KnownStart } from '../../link/frontend/scoped/types.js';
import { configPathOf } from '../context/apps.js';
import { type Fault, shownValue } from '../context/values.js';
import type { Report, RuleContext } from '../rule.js';
import { describeRefusal, openerEntry } from './advice.js';
import { type Attempt, judgeScoped } from './judge.js';

function globFor({ text }: KnownStart): string {
  const [, scheme, host] = /^([a-z][\w+.-]+:(?:\/\/)?)(?:(?<=\/\/)([\w.:-]+\/))?/i.exec(text) ?? [];
  return `${scheme ?? 'https://'}${host ?? ''}*`;
}

function isPath({ folder, text }: KnownStart): boolean {
  return folder !== undefined || /^(?:[./\\~]|[a-z]:[/\\])/i.test(text);
}

function byOpener(attempt: Attempt): Fault | undefined {
  const { value, entries, site } = attempt;
  const refusal = openUrlRefusal(value, entries, site.opensWith);
  const fault = refusal && describeRefusal(refusal, attempt, openerEntry('url', globFor(value), attempt));
  return fault && isPath(value)
    ? { ...fault, remedy: 'Give a whole URL, or open a file with openPath.' }
    : fault;
}

function byShell({ app, config, value }: Attempt): Fault | undefined {
  const setting = settingOf(app, config, 'open');
  if (typeof setting !== 'string' && !checksOpenByDefault(app, setting)) return undefined;
  if (!refusesToOpen(value, setting, app.tauriMajor)) return undefined;
  const key = `${keyOf(app, 'open')} in ${configPathOf(app)}`;
  if (setting === false)
    return {
      isForAnyValue: true,
      message: "The shell's open is turned off, so it refuses everything",
      remedy: `Set ${key} to true.`,
    };
  const takes =
    typeof setting === 'string'
      ? `what matches ${JSON.stringify(setting)}`
      : 'http, https, mailto and tel URLs';
  const otherWay = isPath(value) && app.tauriMajor === 2 ? ", or use the opener's openPath" : '';
  return {
    message: `The shell's open takes only ${takes}, and so refuses "${shownValue(value)}"`,
    remedy: `Set ${key} to a regex that matches it too${otherWay}.`,
  };
}

export function openedUrlReports(context: RuleContext): Report[] {
  return judgeScoped(
    context,
    ({ what }) => what === 'url',
    (attempt) => (attempt.site.scope === 'opener' ? byOpener(attempt) : byShell(attempt)),
  );
}
