// Commands that a handler list names and that no function of the repository defines, so a macro must make them.
import { lastSegment } from '../../../extract/rust/paths.js';
import type { Place } from '../../../model/basics.js';
import type { RustFile } from '../files.js';
import type { RustCommand } from '../types.js';

export interface UndefinedEntry extends Pick<RustCommand, 'invokeKey' | 'plugin' | 'platforms'> {
  /** As the list writes it. */
  path: string;
  list: Place;
  installer: RustFile;
}

/** Each stands at its list. */
export function madeCommands(entries: UndefinedEntry[]): RustCommand[] {
  const commands = new Map<string, RustCommand>();
  for (const { path, list, installer, ...entry } of entries) {
    const key = `${installer.crate?.dir} ${entry.invokeKey}`;
    commands.set(key, {
      ...entry,
      ...list,
      platforms: [...new Set([...(commands.get(key)?.platforms ?? []), ...entry.platforms])],
      endLine: list.line,
      name: lastSegment(path),
      fqn: path,
      signature: '',
      madeByMacro: true,
      comments: [],
      parameters: [],
      parametersKnown: false,
      crate: installer.crate,
      apps: installer.apps,
      registered: true,
      renamed: false,
      orphan: false,
      effects: [],
    });
  }
  return [...commands.values()];
}
