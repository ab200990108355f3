// Opens a page in the default browser. Its path is an argument or a variable, and never part of a script.
import { spawn } from 'node:child_process';
import path from 'node:path';
import { causeOf, codeOf } from '../support/errors.js';

interface Opener {
  program: string;
  args: string[];
  env?: Record<string, string>;
  /** It may become the browser, and so last until that is closed. */
  mayStay?: boolean;
}

const PAGE_VARIABLE = 'SOURCE_MAP_TAURI_PAGE';
/** An opener that may stay, and has not failed by then, is taken to have worked. */
const STAYS_AFTER_MS = 2000;
const TIME_LIMIT_MS = 30_000;

/** In the order in which to try them. `file` is absolute, so it cannot be taken for an option. */
export function openersFor(file: string, platform: NodeJS.Platform, env: NodeJS.ProcessEnv): Opener[] {
  // `cmd /c start` would read `&` and `%` in the path.
  const powerShell = (variables: Opener['env']): Opener => ({
    program: 'powershell.exe',
    args: ['-NoProfile', '-NonInteractive', '-Command', `Invoke-Item -LiteralPath $env:${PAGE_VARIABLE}`],
    env: { [PAGE_VARIABLE]: file, ...variables },
  });
  if (platform === 'win32') return [powerShell({})];
  if (platform === 'darwin') return [{ program: 'open', args: [file] }];
  const desktop = [
    { program: 'xdg-open', args: [file], mayStay: true },
    { program: 'gio', args: ['open', file], mayStay: true },
  ];
  if (!env.WSL_DISTRO_NAME) return desktop;
  // WSL hands Windows the variables that WSLENV lists, and translates those marked /p as paths.
  return [powerShell({ WSLENV: [env.WSLENV, `${PAGE_VARIABLE}/p`].filter(Boolean).join(':') }), ...desktop];
}

/** Gives the reason for a failure. */
function start({ program, args, env, mayStay = false }: Opener): Promise<string | undefined> {
  return new Promise((resolve) => {
    const child = spawn(program, args, {
      // Windows looks for a program in the working directory first, and that may be the repository.
      cwd: path.dirname(process.execPath),
      env: { ...process.env, ...env },
      stdio: 'ignore',
      detached: mayStay,
    });
    const finish = (failure?: string): void => {
      clearTimeout(timer);
      child.unref();
      resolve(failure && `${program} ${failure}`);
    };
    const timer = mayStay
      ? setTimeout(finish, STAYS_AFTER_MS)
      : setTimeout(finish, TIME_LIMIT_MS, 'did not answer');
    child.on('error', (error) =>
      finish(codeOf(error) === 'ENOENT' ? 'was not found' : `could not start (${causeOf(error)})`),
    );
    child.on('exit', (status, signal) =>
      finish(status === 0 ? undefined : `ended with ${signal ?? `status ${status}`}`),
    );
  });
}

/** Gives the reason if no browser was opened. */
export async function openInBrowser(file: string): Promise<string | undefined> {
  // The system picks a program by the extension, and would run a `.bat` that holds the repository's text.
  if (!/\.html?$/i.test(file)) return 'its name does not end in .html';
  const failures: string[] = [];
  for (const opener of openersFor(file, process.platform, process.env)) {
    const failure = await start(opener).catch(
      (error: unknown) => `${opener.program} could not start (${causeOf(error)})`,
    );
    if (failure === undefined) return undefined;
    failures.push(failure);
  }
  return failures.join(', and ');
}
