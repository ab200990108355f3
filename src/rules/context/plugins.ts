import { pluginOfLinks } from '../../acl/names.js';
import type { RustPlugin } from '../../link/rust/types.js';
import type { CrateDependency } from '../../workspace/types.js';
import type { AppView } from './apps.js';
import { pluginOf } from '../names.js';

export function pluginDependencies({ app }: AppView): CrateDependency[] {
  return app.crate.dependencies.filter(
    ({ kind, packageName }) => kind === 'normal' && /tauri[-_]plugin[-_]/.test(packageName),
  );
}

export function dependencyFor(view: AppView, plugin: string): CrateDependency | undefined {
  return pluginDependencies(view).find(({ packageName }) => pluginOfLinks(packageName) === plugin);
}

export function localPluginOf({ rust }: AppView, invokeKey: string): RustPlugin | undefined {
  const name = pluginOf(invokeKey);
  return rust.plugins.find((plugin) => plugin.name === name);
}

/** Kotlin or Swift may answer a command of a mobile plugin that Rust does not register. */
export function mayBeNative(view: AppView, invokeKey: string): boolean {
  return localPluginOf(view, invokeKey)?.hasMobileCode === true && !view.rust.registeredKeys.has(invokeKey);
}
