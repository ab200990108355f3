// Which arguments of a program are themselves code or a program.

/** These parse all that follows as a command line. */
const PARSES_ALL = /^(?:cmd|powershell|pwsh|wsl)$/;
const INTERPRETER =
  /^(?:(?:ba|z|da|k|c|tc|fi)?sh|nu|osascript|python[\d.]*w?|py|node|deno|bun|ruby|perl|php|lua|[cw]script|java)$/;
/** These start the program that their first plain argument names. */
const LAUNCHER = /^(?:sudo|doas|pkexec|env|nohup|setsid|xargs|npx|bunx|uvx|flatpak-spawn)$/;
/** The next argument is code, or names it. */
const TAKES_CODE = /^(?:-[a-z]*[cem]|--eval|--command|-jar|run|eval)$/;

/** `/bin/Bash.exe` gives `bash`. */
function programName(path: string): string {
  return path.toLowerCase().replace(/^.*[\\/]|\.exe$/g, '');
}

export function runsArguments(program: string): boolean {
  const name = programName(program);
  return PARSES_ALL.test(name) || INTERPRETER.test(name) || LAUNCHER.test(name);
}

/** Whether the program runs the argument that follows these. One that is not known is undefined. */
export function runsNextArgument(program: string, before: (string | undefined)[]): boolean {
  const name = programName(program);
  if (PARSES_ALL.test(name)) return !before.slice(0, -1).some((argument) => /^-file$/i.test(argument ?? ''));
  const plain = before.findIndex((argument) => !argument?.startsWith('-'));
  if (INTERPRETER.test(name)) return plain < 0 || TAKES_CODE.test(before.at(-1) ?? '');
  if (!LAUNCHER.test(name)) return false;
  return plain < 0 || runsNextArgument(before[plain] ?? '', before.slice(plain + 1));
}
