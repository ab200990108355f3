import type { Unit } from '../link/frontend/types.js';
import { isInPluginPackage } from '../link/join-plugins.js';
import type { RustPlugin } from '../link/rust/types.js';
import { addTo, groupBy, sortedUnique } from '../support/collections.js';
import type { Drafting } from './context.js';
import { frontendFields, invokeKeyFields } from './fields.js';

function isExported(unit: Unit): boolean {
  return unit.kind === 'function' && (unit.exported || unit.parent?.exported === true);
}

function draftBinding({ program, out }: Drafting, plugin: RustPlugin, unit: Unit, keys: string[]): void {
  const fields = {
    ...frontendFields(program.workspace, unit.name, unit),
    ...invokeKeyFields(keys[0] ?? ''),
    invoke_keys: keys.length > 1 ? keys : undefined,
    plugin_export: unit.name,
    comments: unit.comments,
  };
  const binding = out.add({ kind: 'tauri_plugin_binding', identity: [unit.path, unit.name], fields }, unit);
  out.link('contains', out.of(plugin), binding, { reason: "the plugin's package exports it", place: unit });
}

/** The exported functions of each plugin's own package that invoke the plugin, directly or through a private helper. */
export function draftBindings(drafting: Drafting): void {
  const { program, graph, out } = drafting;
  const byPlugin = groupBy(
    program.frontend.invokes,
    ({ invokeKey }) => invokeKeyFields(invokeKey).plugin_name,
  );
  for (const plugin of program.rust.plugins) {
    const isOwn = ({ path }: { path: string }): boolean => isInPluginPackage(program.workspace, plugin, path);
    const ownCallers = (node: Unit): Unit[] =>
      isExported(node)
        ? []
        : graph
            .callersOf(node)
            .map(({ caller }) => caller)
            .filter(isOwn);
    const keysOf = new Map<Unit, string[]>();
    for (const site of byPlugin.get(plugin.name)?.filter(isOwn) ?? []) {
      for (const node of graph.above([site.unit], ownCallers)) {
        if (isExported(node) && !out.of(node)) addTo(keysOf, node, site.invokeKey);
      }
    }
    for (const [unit, keys] of keysOf) draftBinding(drafting, plugin, unit, sortedUnique(keys));
  }
}
