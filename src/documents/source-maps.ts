import type { ArtifactDraft } from '../model/drafts.js';
import type { MapFile } from '../source-maps/map-files.js';
import { nameOf } from '../workspace/paths.js';

export function draftSourceMap({ path, bundlePath, sources }: MapFile): ArtifactDraft {
  const name = nameOf(path);
  const fields = { name, display_name: name, side: 'frontend', language: 'json', source_path: path };
  return { kind: 'source_map', identity: [path], fields: { ...fields, bundle_path: bundlePath, sources } };
}
