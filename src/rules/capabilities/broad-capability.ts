import { entryTexts } from '../../acl/scopes/entries.js';
import type { Capability } from '../../acl/types.js';
import { isWidePath } from '../../powers/scopes/paths.js';
import { isWebsite, takesAnyHost } from '../../powers/scopes/urls.js';
import { textsAt, valueAt } from '../../support/json.js';
import type { Report, Rule } from '../rule.js';
import { appViews, type AppView } from '../context/apps.js';
import { listed, quoted } from '../wording.js';
import { openInterpreters, openShellInConfig } from './broad-programs.js';

const RUNS_OR_WRITES =
  /^plugin:(?:shell\|(?:execute|spawn)|fs\|(?:write\w*|create|remove|rename|copy_file|f?truncate)|upload\|download)$/;

const NARROW_SCOPE =
  'Narrow it to the folders that the app uses, such as "$APPDATA/**". A file that the user picks in a dialog needs no scope.';

/** The config's own file scopes: the key that a finding points to, the list, and the switch that it needs, if any. */
const CONFIG_SCOPES = [
  {
    key: 'app.security.assetProtocol',
    list: 'app.security.assetProtocol.scope',
    needs: 'app.security.assetProtocol.enable',
  },
  { key: 'tauri.allowlist.protocol.assetScope', list: 'tauri.allowlist.protocol.assetScope' },
  { key: 'tauri.allowlist.fs', list: 'tauri.allowlist.fs.scope' },
];

function dangerousCommands({ rust }: AppView, granted: string[]): string[] {
  const own = rust.commands.filter(
    ({ effects }) => effects.includes('runs_process') || effects.includes('writes_files'),
  );
  const ownKeys = new Set(own.map(({ invokeKey }) => invokeKey));
  return granted.filter((key) => RUNS_OR_WRITES.test(key) || ownKeys.has(key));
}

function* remoteAccess(view: AppView, capability: Capability): Iterable<Report> {
  const { identifier, grants, remoteUrls } = capability;
  const granted = grants.flatMap(({ permission }) => permission?.allows ?? []);
  const shared = { at: capability, subject: capability };
  const remote = remoteUrls.filter(isWebsite);
  const anyHost = remote.filter(takesAnyHost);
  if (anyHost.length > 0 && (granted.length > 0 || grants.some(({ permission }) => !permission))) {
    yield {
      ...shared,
      message: `The capability "${identifier}" grants commands to any website: ${quoted(anyHost)} matches every host.`,
      remedy: 'Name the hosts that you trust in remote.urls.',
      identity: [identifier, 'any host'],
    };
  }
  const denied = new Set(grants.flatMap(({ permission }) => permission?.denies ?? []));
  const dangerous = dangerousCommands(view, granted).filter((key) => !denied.has(key));
  if (remote.length > 0 && dangerous.length > 0) {
    yield {
      ...shared,
      message: `The capability "${identifier}" lets pages from ${quoted(remote)} run programs or write files, through ${listed(dangerous)}.`,
      remedy: 'Give remote pages a capability of their own, with only the commands that they need.',
      identity: [identifier, 'remote effects'],
    };
  }
}

function* wideScopes(capability: Capability): Iterable<Report> {
  const wide = capability.grants.flatMap((grant) =>
    entryTexts([...grant.scope.allow, ...(grant.permission?.scope.allow ?? [])])
      .filter((entry) => !/^(?:http|shell):|open-url$/.test(grant.name) && isWidePath(entry))
      .map((entry) => ({ grant, entry })),
  );
  if (!wide[0]) return;
  yield {
    at: wide[0].grant,
    message: `The file scope of ${quoted(wide.map(({ grant }) => grant.name))} covers the whole disk or home folder: ${quoted(wide.map(({ entry }) => entry))}.`,
    remedy: NARROW_SCOPE,
    identity: [capability.identifier, 'file scope'],
    subject: capability,
  };
}

function* anyHttpHost(capability: Capability): Iterable<Report> {
  const grant = capability.grants.find(
    ({ name, scope }) => name.startsWith('http:') && entryTexts(scope.allow).some(takesAnyHost),
  );
  if (!grant) return;
  yield {
    at: grant,
    severity: 'info',
    message: `The scope of "${grant.name}" takes any host, so the page can send data anywhere, whatever the CSP says.`,
    remedy: 'Name the hosts that the app calls, unless its users choose them.',
    identity: [capability.identifier, 'http scope'],
    subject: capability,
  };
}

function* wideConfigScopes({ app: { config } }: AppView): Iterable<Report> {
  if (!config) return;
  for (const { key, list, needs } of CONFIG_SCOPES) {
    if (needs && valueAt(config.value, ...needs.split('.')) !== true) continue;
    const scope = valueAt(config.value, ...list.split('.'));
    const wide = [...textsAt(scope), ...textsAt(scope, 'allow')].filter(isWidePath);
    if (wide.length === 0) continue;
    yield {
      at: { path: config.path, ...config.positionOf(...key.split('.')) },
      message: `${list} covers the whole disk or home folder: ${quoted(wide)}.`,
      remedy: NARROW_SCOPE,
      identity: [list],
    };
  }
}

export const broadCapability: Rule = {
  name: 'broad_capability',
  severity: 'warning',
  summary: 'A capability gives a page far more than an app is likely to need.',
  manual: `Nothing fails, but one injected script or one followed link can then use the grant. The rule reports:

- a \`remote.urls\` pattern that matches any host, such as \`https://*\`;
- a remote origin that can run programs or write files;
- a file scope that covers the whole disk or home folder, such as \`**\` or \`$HOME/**\`, in a capability, for the asset protocol or in Tauri 1's allowlist;
- a shell or an interpreter whose arguments the page chooses;
- a pattern for the shell's \`open\` that takes any path;
- as an info, an HTTP scope that takes any host.`,
  example: {
    plugins: ['fs'],
    wrong: {
      'src-tauri/capabilities/default.json':
        '{ "permissions": [{ "identifier": "fs:scope", "allow": ["$HOME/**"] }] }',
    },
    right: {
      'src-tauri/capabilities/default.json':
        '{ "permissions": [{ "identifier": "fs:scope", "allow": ["$APPDATA/**"] }] }',
    },
  },
  cwe: 732,
  check: (context) =>
    appViews(context).flatMap((view) => [
      ...view.acl.capabilities
        .filter(({ possibleOn }) => possibleOn.length > 0)
        .flatMap((capability) => [
          ...remoteAccess(view, capability),
          ...wideScopes(capability),
          ...openInterpreters(capability),
          ...anyHttpHost(capability),
        ]),
      ...openShellInConfig(view),
      ...wideConfigScopes(view),
    ]),
};
