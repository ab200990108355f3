import { sortedUnique } from '../support/collections.js';
import { frameworksOf } from '../workspace/apps/frameworks.js';
import type { Drafting } from './context.js';
import { languageOf } from './fields.js';

export function draftApps({ program, acl, out }: Drafting): void {
  for (const app of program.workspace.apps) {
    const path = app.config?.path ?? app.crate.manifestPath;
    const appAcl = acl.apps.get(app);
    const fields = {
      name: app.name,
      display_name: app.name,
      side: 'config',
      language: languageOf(path),
      source_path: path,
      package_name: app.crate.name,
      apps: [app.name],
      tauri_version: app.tauriVersion ?? String(app.tauriMajor),
      frameworks: frameworksOf(app),
      platforms: app.platforms,
      has_app_manifest: appAcl?.hasManifest,
      windows: sortedUnique(appAcl?.windows.map(({ label }) => label) ?? []),
    };
    out.add({ kind: 'tauri_app', identity: [app.dir], fields }, app);
  }
}
