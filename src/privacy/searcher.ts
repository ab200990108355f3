// Searches the files of one scan for secrets and PHI, and keeps what holds them out of the cache.
import type { SensitiveValue } from '../model/basics.js';
import type { Settings } from '../model/settings.js';
import type { Bytes } from './files/content.js';
import { type FileSearch, searchFile } from './files/search.js';
import { type FindSettings, MOST_REMEMBERED, searchText } from './find.js';
import { EVERYTHING } from './hit.js';

export class Searcher {
  /** `bar` is given every value, whatever the settings ask to look for. `remembered` counts those kept so far. */
  constructor(
    private readonly bytesOf: (path: string) => Bytes,
    private readonly settings: Settings,
    private readonly bar?: (values: SensitiveValue[]) => void,
    private remembered = 0,
  ) {}

  text(path: string, text: string): Promise<FileSearch> {
    return this.run((settings, room) => searchText(path, text, settings, room));
  }

  file(path: string): Promise<FileSearch> {
    const bytes = this.bytesOf(path);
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
