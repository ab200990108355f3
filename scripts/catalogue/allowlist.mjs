// Which entries of Tauri 1's allowlist each built-in message needs, from the `cfg`s of the crate's endpoints.
import fs from 'node:fs';
import path from 'node:path';

const camel = (name) => name.replace(/[-_](\w)/g, (_, letter) => letter.toUpperCase());
const snake = (name) => name.replace(/(?!^)[A-Z]/g, '_$&').toLowerCase();

/** Each variant of an enum, with the attributes before it. */
function variantsOf(source, name) {
  const body = new RegExp(`enum ${name} \\{\\n([^]*?)^\\}`, 'm').exec(source)?.[1] ?? '';
  return [...body.matchAll(/((?:^ {2}(?:#|\/\/).*\n)*)^ {2}([A-Z]\w*)(.*)/gm)].map(
    ([, attributes, variant, rest]) => ({
      attributes,
      variant,
      rest,
    }),
  );
}

/** Gives a function from a message's module and command, as the JS API spells them, to allowlist entries. */
export function readAllowlist(folder) {
  const read = (file) => fs.readFileSync(path.join(folder, file), 'utf8');
  const modules = [...read('build.rs').matchAll(/alias_module\(\s*"([\w-]+)"/g)].map(([, name]) =>
    name.replace('-', '_'),
  );

  function entriesOf(condition) {
    // One alias stands for `execute` or `sidecar`.
    const aliases = condition.replace('shell_script', 'shell_execute').match(/\w+/g) ?? [];
    return aliases.flatMap((alias) => {
      const module = modules.find((name) => alias.startsWith(`${name}_`));
      return module ? `${camel(module)} > ${camel(alias.slice(module.length + 1))}` : [];
    });
  }

  const entries = new Map();
  for (const { variant: module, rest } of variantsOf(read('src/endpoints.rs'), 'Module')) {
    const source = read(`src/endpoints/${/(\w+)::Cmd/.exec(rest)[1]}.rs`);
    for (const { variant, attributes } of [
      ...variantsOf(source, 'Cmd'),
      ...variantsOf(source, 'WindowManagerCmd'),
    ]) {
      const handler = new RegExp(`module_command_handler\\((\\w+)\\)\\]\\s+fn ${snake(variant)}\\b`);
      const condition =
        /#\[(?:cmd|cfg)\(([^"\n]*)/.exec(attributes) ??
        handler.exec(source) ??
        /^#\[cfg\((\w+)\)\]\nimpl Cmd/m.exec(source);
      entries.set(`${module} ${variant}`.toLowerCase(), entriesOf(condition?.[1] ?? ''));
    }
  }
  return (module, command) => entries.get(`${module} ${command}`.toLowerCase()) ?? [];
}
