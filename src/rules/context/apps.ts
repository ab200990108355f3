import type { AppAcl } from '../../acl/types.js';
import type { RustApp } from '../../link/rust/types.js';
import type { App } from '../../workspace/types.js';
import type { RuleContext } from '../rule.js';

/** An app with what each side knows of it. */
export interface AppView {
  app: App;
  rust: RustApp;
  acl: AppAcl;
}

export function appViews({ program, acl }: RuleContext): AppView[] {
  return [...acl.apps].flatMap(([app, appAcl]) => {
    const rust = program.rust.apps.get(app);
    return rust ? [{ app, rust, acl: appAcl }] : [];
  });
}

export function inFolder(folder: string, name: string): string {
  return folder ? `${folder}/${name}` : name;
}

export function configPathOf(app: App): string {
  return app.config?.path ?? inFolder(app.dir, 'tauri.conf.json');
}
