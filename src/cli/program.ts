import { Command, InvalidArgumentError, Option } from 'commander';
import { SEVERITIES } from '../model/basics.js';
import { TOOL_VERSION } from '../support/version.js';
import { formatHelp } from './help.js';
import type { ExitCode } from './options.js';

type Loader = () => Promise<{ run(options: never, words: string[]): ExitCode | Promise<ExitCode> }>;

function wholeNumber(least: number): (text: string) => number {
  return (text) => {
    if (/^\d{1,15}$/.test(text) && Number(text) >= least) return Number(text);
    throw new InvalidArgumentError(`Give a whole number of at least ${least}.`);
  };
}

function format(...choices: string[]): Option {
  return new Option('--format <format>', 'the form of the output').choices(choices);
}

function withScanFlags(command: Command): Command {
  return command
    .option('--out <dir>', 'the folder for the bundle, relative to the root (default: .repo-search/tauri)')
    .option('--no-cache', 'neither read nor write the cache of per-file facts');
}

function withConnectionFlags(command: Command): Command {
  return command
    .option('--index <uid>', 'the Meilisearch index (default: tauri_source_map)')
    .option('--meili-url <url>', 'the Meilisearch server')
    .option('--meili-key <key>', 'its API key');
}

function withUploadFlags(command: Command): Command {
  return withConnectionFlags(command)
    .option('--batch-size <count>', 'the most documents in one request (default: 5000)', wholeNumber(1))
    .option('--wait', 'wait until Meilisearch has finished every task');
}

function withGlobalFlags(program: Command): Command {
  return program
    .option('--root <dir>', 'the repository (default: the nearest folder that holds the whole app)')
    .option('--repo <name>', "its name in the documents (default: the root folder's name)")
    .option(
      '--config <file>',
      'the config file (default: source-map-tauri.toml in .repo-search/tauri or the root)',
    )
    .option('--strict', 'exit 1 on any finding of warning or error severity')
    .option('--verbose', 'say more')
    .option('--quiet', 'print no progress or remarks')
    .option('--include-node-modules', 'scan node_modules folders')
    .option('--include-target', "scan Cargo's target folders")
    .option('--include-dist', 'scan build output')
    .option('--include-vendor', 'scan vendored code')
    .option('--redact-secrets', 'find and redact secrets (the default)')
    .option('--no-redact-secrets', 'leave secrets as they are')
    .option('--detect-phi', 'find and redact protected health information (the default)')
    .option('--no-detect-phi', 'do not look for it')
    .option('--no-ignore-comments', 'pay no heed to ignore comments, in a repository that you do not trust')
    .option('--fail-on-phi', 'exit 1 if the repository or bundle holds any')
    .option('--read-all-files', 'search all that --fail-on-phi does, for a bundle that is gated later');
}

/** Declares the command line. A subcommand's code is loaded only when it runs. */
export function createProgram(onExit: (code: ExitCode) => void): Command {
  const program = withGlobalFlags(new Command('source-map-tauri'))
    .description('Maps a Tauri repository without running it.')
    .version(TOOL_VERSION)
    .configureHelp({ showGlobalOptions: true, formatHelp })
    .showHelpAfterError('Add --help to see the usage.')
    .exitOverride();

  function subcommand(usage: string, description: string, load: Loader): Command {
    const command = program.command(usage).description(description);
    return command.action(async () => {
      const [loaded, { withRoot }] = await Promise.all([load(), import('./root.js')]);
      const options = await withRoot(command.name(), command.optsWithGlobals());
      onExit(await loaded.run(options as never, command.args));
    });
  }

  withScanFlags(
    subcommand('scan', 'map the repository into a bundle', () => import('./commands/scan.js')),
  ).addOption(format('text', 'json'));

  subcommand(
    'check [paths...]',
    'report the bugs that Tauri shows only at run time',
    () => import('./commands/check.js'),
  )
    .option('--input <dir>', 'read this bundle and do not scan')
    .addOption(format('text', 'json', 'sarif', 'github'))
    .addOption(
      new Option('--fail-on <severity>', 'the least severity that exits 1 (default: error)').choices(
        SEVERITIES,
      ),
    )
    .option('--baseline <file>', 'leave out the findings that this file lists')
    .option('--update-baseline', 'write the present findings to the baseline file')
    .option('--since <ref>', 'leave out the findings that the merge base with this ref has too')
    .option('--watch', 'stay, and check again after each change')
    .option('--fix', 'apply the fixes that are safe, and check again')
    .option('--unsafe-fixes', 'with --fix, also those that grant a power or rest on a guess')
    .option('--dry-run', 'with --fix, print the patch and write nothing')
    .option('--no-cache', 'do not use the cache of per-file facts');

  subcommand(
    'diff <ref> [other]',
    'show what a change adds: powers, commands and findings',
    () => import('./commands/diff.js'),
  )
    .addOption(format('text', 'markdown', 'json'))
    .option('--fail-on-widening', 'exit 1 if a window can do more than before')
    .option('--no-cache', 'do not use the cache of per-file facts');

  withConnectionFlags(
    subcommand('search [words...]', 'search the bundle or Meilisearch', () => import('./commands/search.js')),
  )
    .option('--query <text>', 'the query, in place of plain words')
    .option('--filter <filter>', "a filter in Meilisearch's syntax")
    .option('--kind <kind>', 'only documents of this kind')
    .option('--limit <count>', 'the most hits (default: 10)', wholeNumber(0))
    .option('--input <dir>', 'search this bundle')
    .addOption(format('text', 'json'));

  subcommand(
    'explain <target...>',
    'show what reaches a target and what it reaches',
    () => import('./commands/explain.js'),
  )
    .option('--input <dir>', 'read this bundle')
    .addOption(format('text', 'mermaid', 'markdown', 'json'));

  subcommand('report', 'write the map as one HTML page', () => import('./commands/report.js'))
    .option('--input <dir>', 'read this bundle')
    .option('--out <file>', 'the page, relative to the root (default: report.html beside the bundle)')
    .option('--open', 'open the page in the default browser');

  subcommand(
    'bindings',
    "write the commands' and events' types as TypeScript",
    () => import('./commands/bindings.js'),
  )
    .option('--out <file>', 'the file, relative to the root (default: standard output)')
    .option('--check', 'write nothing, and exit 1 if the file is stale')
    .option('--app <name>', 'the app, where the repository has several')
    .option('--no-cache', 'do not use the cache of per-file facts');

  // The editor names the folders, so no root is sought from the working folder.
  const lsp = program
    .command('lsp')
    .description('serve an editor, as a language server')
    .option('--stdio', 'talk over standard input and output (the only way)')
    .option('--clientProcessId <pid>', 'end when this process is gone')
    .option('--no-cache', 'do not use the cache of per-file facts')
    .action(async (): Promise<void> =>
      onExit((await import('./commands/lsp.js')).run(lsp.optsWithGlobals())),
    );

  subcommand(
    'mcp',
    'answer an agent over the Model Context Protocol',
    () => import('./commands/mcp.js'),
  ).option('--no-cache', 'do not use the cache of per-file facts');

  subcommand('trace', 'map minified frames back to source', () => import('./commands/trace.js'))
    .option('--bundle <file>', 'the generated file, relative to the root')
    .option('--line <number>', 'its line, from 1', wholeNumber(1))
    .option('--column <number>', 'its column, from 0', wholeNumber(0))
    .option('--stack <file>', 'a file that holds a stack (default: standard input)')
    .option('--maps <dir>', 'a folder of source maps')
    .option('--input <dir>', "the scan's bundle, to name what each frame reaches")
    .addOption(format('text', 'json'));

  withUploadFlags(
    subcommand(
      'upload',
      'bring a Meilisearch index in step with a bundle',
      () => import('./commands/upload.js'),
    ),
  )
    .option('--input <path>', "artifacts.ndjson, or the bundle's folder (default: the output folder)")
    .option('--edges <file>', 'edges.ndjson')
    .option('--warnings <file>', 'warnings.ndjson')
    .addOption(format('text', 'json'));

  withUploadFlags(
    withScanFlags(subcommand('reindex', 'scan, then upload', () => import('./commands/reindex.js'))),
  ).addOption(format('text', 'json'));

  subcommand('validate', 'check that a bundle is whole', () => import('./commands/validate.js'))
    .option('--input <dir>', 'the bundle (default: the output folder)')
    .addOption(format('text', 'json'));

  subcommand(
    'rules [name]',
    "list the rules, or print one rule's page",
    () => import('./commands/rules.js'),
  ).addOption(format('text', 'json'));

  subcommand('init', 'write a config file', () => import('./commands/init.js'));

  withConnectionFlags(
    subcommand('doctor', 'say what was found and what is wrong', () => import('./commands/doctor.js')),
  ).addOption(format('text', 'json'));

  subcommand(
    'print-schema',
    'print the JSON Schema of a document type',
    () => import('./commands/print-schema.js'),
  ).addOption(
    new Option('--kind <kind>', 'the document type')
      .choices(['artifact', 'edge', 'warning'])
      .makeOptionMandatory(),
  );

  return program;
}
