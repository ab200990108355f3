import type { RustCommand } from '../../link/rust/types.js';
import type { Artifact } from '../../model/documents.js';
import { getOrCreate, groupBy } from '../../support/collections.js';
import { codeSpan } from '../../support/markdown.js';
import type { App } from '../../workspace/types.js';
import { handlerEntriesIn } from '../syntax/calls.js';
import { type OutlineBuilder, spotOf } from './builder.js';
import { codeBlock, listLine, paragraphs } from './markdown.js';
import type { NamedSite } from './sites.js';
import type { Offer, Subject } from './types.js';

function windowsLine(builder: OutlineBuilder, invokeKey: string, apps: App[], artifact: Artifact): string {
  const decisions = apps.flatMap((app) => {
    const acl = app.tauriMajor === 1 ? undefined : builder.snapshot.acl.apps.get(app);
    return (acl?.windows ?? []).flatMap(({ label, platforms }) =>
      platforms.flatMap((platform) => acl?.decide(invokeKey, label, platform) ?? []),
    );
  });
  const isUnsure = apps.length === 0 || decisions.some(({ verdict }) => verdict === 'unknown');
  const known = listLine('Windows that may call it', artifact.effective_capabilities);
  if (known) return isUnsure ? `${known}, and perhaps others` : known;
  return isUnsure ? 'Which windows may call it cannot be told.' : 'No window may call it.';
}

function artifactOf(builder: OutlineBuilder, command: RustCommand): Artifact | undefined {
  const invokeKey = builder.redact(command.invokeKey, command.path);
  return builder
    .artifactsAt(command)
    .find((one) => one.rust_fqn !== undefined && one.invoke_key === invokeKey);
}

function hoverOf(builder: OutlineBuilder, command: RustCommand): string {
  const artifact = artifactOf(builder, command);
  if (!artifact) return '';
  const {
    invoke_key = '',
    comments,
    signature = '',
    argument_type,
    result_type,
    type_definitions = [],
  } = artifact;
  const shapes = argument_type ? [`type Arguments = ${argument_type};`, `type Result = ${result_type};`] : [];
  return paragraphs(
    `Command ${codeSpan(invoke_key)}`,
    codeBlock('rust', [...comments.map((comment) => comment.replace(/^/gm, '/// ')), signature]),
    codeBlock('typescript', [...shapes, ...type_definitions]),
    command.registered === false
      ? 'No handler list registers it.'
      : windowsLine(builder, command.invokeKey, command.apps, artifact),
    listLine('Allowed by', artifact.permissions),
    command.apps.some(({ platforms }) => platforms.some((one) => !command.platforms.includes(one))) &&
      listLine('Only on', command.platforms),
  );
}

function functionNameOf({ fqn }: RustCommand): string {
  return fqn.slice(fqn.lastIndexOf(':') + 1);
}

/** Of several commands with an entry's name, those whose modules it spells, and then those of its own crate. */
function meantBy(modules: string[], listPath: string, namesakes: RustCommand[]): RustCommand[] {
  const scoreOf = ({ fqn, crate, registered, path }: RustCommand): number =>
    8 * modules.filter((module) => fqn.split('::').includes(module)).length +
    4 * Number(registered !== false) +
    2 * Number(crate !== undefined && listPath.startsWith(crate.dir && `${crate.dir}/`)) +
    Number(modules.length === 0 && path === listPath);
  const best = Math.max(...namesakes.map(scoreOf));
  return namesakes.filter((command) => scoreOf(command) === best);
}

export class Commands {
  private readonly subjects = new Map<RustCommand, Subject>();

  constructor(private readonly builder: OutlineBuilder) {
    for (const command of builder.snapshot.program.rust.commands) {
      const definitions = command.madeByMacro ? [] : [builder.wordAt(command)];
      const subject = { hover: hoverOf(builder, command), definitions, references: [] };
      this.subjects.set(command, subject);
      for (const spot of definitions) builder.mention(spot, subject);
    }
    this.addHandlerEntries();
  }

  sites(): NamedSite[] {
    const { builder } = this;
    const { frontend, commandsOf } = builder.snapshot.program;
    const undefinedCommands = new Map<string, Subject>();
    return frontend.invokes.map((site) => {
      const { invokeKey, apps } = site;
      const own = (commandsOf.get(site) ?? []).flatMap((command) => this.subjects.get(command) ?? []);
      // A dependency defines it, or nothing does.
      const other = (): Subject =>
        getOrCreate(undefinedCommands, [invokeKey, ...apps.map(({ name }) => name)].join('\n'), () => {
          const artifact = builder.artifactsAt(site).find(({ invoke_key }) => invoke_key === invokeKey);
          const hover =
            artifact && invokeKey.startsWith('plugin:')
              ? paragraphs(
                  `Command ${codeSpan(invokeKey)}`,
                  windowsLine(builder, invokeKey, apps, artifact),
                  listLine('Allowed by', artifact.permissions),
                )
              : '';
          return { hover, definitions: [], references: [] };
        });
      return { site, what: 'command', name: invokeKey, api: 'invoke', subjects: own[0] ? own : [other()] };
    });
  }

  /** Without an app, those of the whole repository. */
  offers(app: App | undefined): Offer[] {
    // Of two with one name, the first is offered.
    const rankOf = ([{ registered }]: [RustCommand, Subject]): number => Number(registered === false);
    return [...this.subjects]
      .sort((a, b) => rankOf(a) - rankOf(b))
      .flatMap(([command, { hover }]) => {
        if (app ? !command.apps.includes(app) : command.orphan) return [];
        const detail =
          command.registered === false ? 'not registered' : artifactOf(this.builder, command)?.signature;
        return { name: command.invokeKey, detail, documentation: hover };
      });
  }

  private addHandlerEntries(): void {
    const { builder } = this;
    const { apps, plugins, commands } = builder.snapshot.program.rust;
    const byName = groupBy(commands, functionNameOf);
    const listPaths = [...apps.values()].flatMap(({ handlerPaths }) => handlerPaths);
    for (const path of new Set([...listPaths, ...plugins.map((plugin) => plugin.path)])) {
      for (const words of handlerEntriesIn(builder.textOf(path))) {
        const name = words.pop();
        const modules = words.map(({ text }) => text);
        for (const command of meantBy(modules, path, byName.get(name?.text ?? '') ?? [])) {
          const subject = this.subjects.get(command);
          if (!name || !subject) continue;
          builder.refer(spotOf(path, name), subject);
          // The entry is all that the source shows of a command that a macro makes.
          if (command.madeByMacro) subject.definitions.push(spotOf(path, name));
        }
      }
    }
  }
}
