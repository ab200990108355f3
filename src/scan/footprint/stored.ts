// A footprint as the cache keeps it. A file's name may be PHI, so it holds only places in listings and one hash.
import { createHash } from 'node:crypto';
import type { FileSource } from '../../file-source/source.js';
import type { Settings } from '../../model/settings.js';
import { childOf } from '../../workspace/paths.js';
import { Footprint, type GitQuestion } from './footprint.js';
import { OwnOutput } from './own-output.js';

/** What was asked of a folder's entries, by their places in its listing. */
interface Asked {
  byStamp: number[];
  byContent: number[];
  folders: [place: number, Asked][];
}

export interface StoredFootprint {
  asked: Asked;
  git: GitQuestion[];
  digest: string;
}

function askedIn(footprint: Footprint, folder: string): Asked {
  const asked: Asked = { byStamp: [], byContent: [], folders: [] };
  for (const [place, { name }] of footprint.folder(folder).entries()) {
    const path = childOf(folder, name);
    const mark = footprint.files.get(path);
    if (mark) asked[mark.isByContent ? 'byContent' : 'byStamp'].push(place);
    if (footprint.folders.has(path)) asked.folders.push([place, askedIn(footprint, path)]);
  }
  return asked;
}

function askAgain(footprint: Footprint, folder: string, asked: Asked): void {
  const entries = footprint.folder(folder);
  for (const how of ['byStamp', 'byContent'] as const) {
    for (const { name, kind } of asked[how].flatMap((place) => entries[place] ?? []))
      footprint.file(childOf(folder, name), kind === 'link', undefined, how === 'byContent');
  }
  for (const [place, inner] of asked.folders) {
    const entry = entries[place];
    if (entry) askAgain(footprint, childOf(folder, entry.name), inner);
  }
}

function digestOf({ folders, files, git }: Footprint, besides: string): string {
  const digest = createHash('sha256')
    .update(besides)
    .update(JSON.stringify([...git]));
  for (const answers of [folders, files])
    for (const path of [...answers.keys()].sort()) digest.update(`\0${path}\0${answers.get(path)?.text}`);
  return digest.digest('base64url');
}

/** `besides` is whatever else must stay the same. */
export function toStored(footprint: Footprint, besides: string): StoredFootprint {
  return {
    asked: askedIn(footprint, ''),
    git: [...footprint.git.keys()],
    digest: digestOf(footprint, besides),
  };
}

export function stillHolds(
  stored: StoredFootprint,
  besides: string,
  source: FileSource,
  settings: Settings,
): boolean {
  const footprint = new Footprint(source, new OwnOutput(settings));
  askAgain(footprint, '', stored.asked);
  for (const question of stored.git) footprint.answer(question, source[question]());
  return digestOf(footprint, besides) === stored.digest;
}
