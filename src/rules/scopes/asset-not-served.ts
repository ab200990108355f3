import { keyOf, servesAssets } from '../../acl/scopes/settings.js';
import type { App } from '../../workspace/types.js';
import { configPathOf } from '../context/apps.js';
import type { Fault } from '../context/values.js';
import type { Rule, RuleContext } from '../rule.js';
import { fileJudge } from './files.js';
import { judgeScoped, type ScopeJudge } from './judge.js';

function protocolOff({ program }: RuleContext, app: App): Fault {
  // Tauri's CLI takes the feature out of the app's own manifest, and leaves those of other crates.
  const other = program.workspace.crates.find(
    (crate) =>
      app.crate.dependencies.some((dependency) => dependency.crate === crate) &&
      crate.dependencies.some(({ features }) => features.includes('protocol-asset')),
  );
  return {
    isForAnyValue: true,
    message: 'convertFileSrc makes an asset URL, but the asset protocol is off',
    remedy: `Set ${keyOf(app, 'servesAssets')} to true in ${configPathOf(app)}, and list the files' folder in ${keyOf(app, 'asset')}.`,
    doubt: other && { remark: `${other.manifestPath} may turn it on.`, severity: 'info' },
  };
}

function assetJudge(context: RuleContext): ScopeJudge {
  const judgeFile = fileJudge(context);
  return (attempt) => {
    const { app, config } = attempt;
    const isOwnProtocol = context.program.rust.scopes.protocols.some(
      ({ apps, name = 'asset' }) => name === 'asset' && apps.includes(app),
    );
    if (isOwnProtocol) return undefined;
    return servesAssets(app, config) ? judgeFile(attempt) : protocolOff(context, app);
  };
}

export const assetNotServed: Rule = {
  name: 'asset_not_served',
  severity: 'error',
  summary: 'A `convertFileSrc` URL meets an asset protocol that is off, or a path outside its scope.',
  manual: `\`convertFileSrc\` only builds a text, so it never fails itself. The file is served if the config turns the asset protocol on and its scope takes the path.
Capabilities play no part. Paths are matched as for [path_out_of_scope](#path_out_of_scope).`,
  example: {
    wrong: {
      'src/main.tsx': `import { convertFileSrc } from '@tauri-apps/api/core';
import { join, pictureDir } from '@tauri-apps/api/path';

document.images[0].src = convertFileSrc(await join(await pictureDir(), 'covers', 'blue.png'));`,
      'src-tauri/tauri.conf.json':
        '{ "app": { "security": { "assetProtocol": { "enable": true, "scope": ["$PICTURE/*"] } } } }',
    },
    right: {
      'src-tauri/tauri.conf.json':
        '{ "app": { "security": { "assetProtocol": { "enable": true, "scope": ["$PICTURE/covers/*"] } } } }',
    },
  },
  prevents: ['asset protocol not configured to allow the path: …', 'net::ERR_CONNECTION_REFUSED'],
  check: (context) => judgeScoped(context, ({ scope }) => scope === 'asset', assetJudge(context)),
};
