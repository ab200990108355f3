// Searches the files of one scan for secrets and PHI, and keeps what holds them out of the cache.
import type { FileSource } from '../file-source/source.js';
import type { SensitiveValue } from '../model/basics.js';
import type { Settings } from '../model/settings.js';
import { type FileSearch, searchFile } from '../privacy/files/search.js';
import { type FindSettings, MOST_REMEMBERED, searchText } from '../privacy/find.js';
import { EVERYTHING } from '../privacy/hit.js';

export class Searcher {
  /** `bar` is given every value, whatever the settings ask to look for. `remembered` counts those kept so far. */
  constructor(
    private readonly source: FileSource,
    private readonly settings: Settings,
    private readonly bar: ((values: SensitiveValue[]) => void) | undefined,
    private remembered: number,
  ) {}

  text(path: string, text: string): Promise<FileSearch> {
    return this.run((settings, room) => searchText(path, text, settings, room));
  }

  file(path: string): Promise<FileSearch> {
    const bytes = {
      size: this.source.status(path)?.size ?? 0,
      read: (start: number, length: number) => this.source.read(path, start, length),
    };
    return this.run((settings, room) => searchFile(path, bytes, settings, room));
  }

  private async run(
    search: (settings: FindSettings, room: number) => FileSearch | Promise<FileSearch>,
  ): Promise<FileSearch> {
    const { settings, bar } = this;
    const room = MOST_REMEMBERED - this.remembered;
    const result = await search(settings, room);
    this.remembered += result.values.length;
    const looksForAll = settings.scan.redactSecrets && settings.scan.detectPhi;
    bar?.((looksForAll ? result : await search({ ...settings, ...EVERYTHING }, MOST_REMEMBERED)).values);
    return result;
  }
}
