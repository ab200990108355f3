import type { RustCommand, RustPlugin } from '../link/rust/types.js';
import { sortedUnique } from '../support/collections.js';
import type { Drafting } from './context.js';
import { invokeKeyFields, rustFields } from './fields.js';

function draftCommand({ program, out, types }: Drafting, command: RustCommand): void {
  const { name, path, fqn, invokeKey, registered } = command;
  const calls = program.callsOf.get(command) ?? [];
  const fields = {
    ...rustFields(name, command, command.crate),
    ...invokeKeyFields(invokeKey),
    display_name: invokeKey,
    comments: command.comments,
    signature: command.signature,
    rust_fqn: fqn,
    parameters: command.parameters,
    ...types.ofCommand(command),
    registered: registered === 'unknown' ? undefined : registered,
    platforms: [...command.platforms],
    called_by_frontend: calls.length > 0,
    related_symbols: sortedUnique(calls.map(({ unit }) => unit.name)),
    tags: command.orphan ? ['orphan'] : [],
  };
  const kind = command.plugin ? 'tauri_plugin_command' : 'tauri_command';
  out.add({ kind, identity: [path, fqn, invokeKey], fields, effects: [...command.effects] }, command);
}

function draftPlugin({ program, out }: Drafting, plugin: RustPlugin): void {
  const { name, path, crate } = plugin;
  const apps = [...program.rust.apps].flatMap(([app, { plugins }]) =>
    plugins.includes(plugin) ? [app] : [],
  );
  const fields = {
    ...rustFields(name, { ...plugin, apps }, crate),
    plugin_name: name,
    comments: plugin.comments,
    related_symbols: sortedUnique(plugin.commands.map((command) => command.name)),
    tags: plugin.inline ? ['inline'] : [],
  };
  const draft = out.add({ kind: 'tauri_plugin', identity: [path, name], fields }, plugin);
  for (const command of plugin.commands) {
    out.link('contains', draft, out.of(command), {
      reason: 'the plugin defines the command',
      place: command,
    });
  }
  for (const hook of plugin.hooks) {
    const part = out.add({
      kind: 'tauri_plugin_lifecycle_hook',
      identity: [hook.path, name, hook.name],
      fields: {
        ...rustFields(hook.name, { ...hook, apps }, crate),
        display_name: `${name}.${hook.name}`,
        plugin_name: name,
        hook_name: hook.name,
      },
    });
    out.link('contains', draft, part, { reason: "the plugin's builder sets the hook", place: hook });
  }
}

/** Commands, plugins and their lifecycle hooks. */
export function draftRust(drafting: Drafting): void {
  for (const command of drafting.program.rust.commands) draftCommand(drafting, command);
  for (const plugin of drafting.program.rust.plugins) draftPlugin(drafting, plugin);
}
