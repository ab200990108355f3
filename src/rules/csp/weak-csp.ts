import { type Pages, pagesOn } from '../../acl/csp/pages.js';
import { decidingDirective } from '../../acl/csp/policy.js';
import { sourceTakesAnyHost } from '../../acl/csp/sources.js';
import { keyOf } from '../../acl/scopes/settings.js';
import type { App } from '../../workspace/types.js';
import { appViews } from '../context/apps.js';
import type { Report, Rule } from '../rule.js';
import { quoted } from '../wording.js';

function weaknessOf({ policy, getsScriptDirective }: Pages): string | undefined {
  if (!policy || getsScriptDirective) return undefined;
  const directive = decidingDirective(policy, 'script-src');
  if (!directive) return 'it has neither script-src nor default-src';
  const sources = policy.get(directive) ?? [];
  const wide = sources.includes("'strict-dynamic'") ? [] : sources.filter(sourceTakesAnyHost);
  return wide.length > 0 ? `its ${directive} has ${quoted(wide)}` : undefined;
}

function reportsOf(app: App): Report[] {
  const keys = keyOf(app, 'csp')?.split('.') ?? [];
  const builds = app.platforms.flatMap((platform) => pagesOn(app, platform));
  const placeOf = ({ file }: Pages): Report['at'] => ({
    path: file.path,
    ...(file.positionOf(...keys) ?? file.positionOf(...keys.slice(0, 1))),
  });
  if (builds[0] && builds.every(({ policy }) => !policy)) {
    const ipc = app.tauriMajor === 2 ? '; connect-src ipc: http://ipc.localhost' : '';
    return [
      {
        at: placeOf(builds[0]),
        severity: 'info',
        message: 'The app has no CSP, so a script that gets into a page may load more from anywhere.',
        remedy: `Set ${keys.join('.')} to "default-src 'self'${ipc}", and add what the pages load.`,
        identity: ['none'],
      },
    ];
  }
  return builds.flatMap((pages) => {
    const weakness = weaknessOf(pages);
    if (!weakness) return [];
    return {
      at: placeOf(pages),
      message: `The CSP lets scripts come from any host: ${weakness}.`,
      remedy: "Give script-src only 'self' and the hosts that you trust.",
      identity: ['any host'],
    };
  });
}

export const weakCsp: Rule = {
  name: 'weak_csp',
  severity: 'warning',
  summary: 'The CSP lets scripts come from any host. With no CSP at all it is an info.',
  manual: `A script in a page can call every command that its window may. The CSP keeps injected markup from bringing one in.

A wide \`default-src\` alone is no finding, since Tauri adds a \`script-src\` of its own, unless \`dangerousDisableAssetCspModification\` stops it.`,
  example: {
    wrong: {
      'src-tauri/tauri.conf.json': `{ "app": { "security": { "csp": "script-src 'self' https:" } } }`,
    },
    right: { 'src-tauri/tauri.conf.json': `{ "app": { "security": { "csp": "script-src 'self'" } } }` },
  },
  cwe: 693,
  check: (context) => appViews(context).flatMap(({ app }) => reportsOf(app)),
};
