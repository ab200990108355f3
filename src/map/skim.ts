// Parsing every line would take most of the time of `explain`, and it needs only a few fields of most.
import { type BundleLine, readBundleLines } from '../bundle/lines.js';
import { readUndisturbed } from '../bundle/lock.js';
import { readBundle } from '../bundle/read.js';
import type { Artifact, Edge } from '../model/documents.js';
import type { Mention, MapSource, Tie } from './source.js';

// These fit what a scan writes. No string can imitate a key, because JSON escapes its quotes.
const SURE_EDGE =
  /^\{"id":"[^"]*","repo":"[^"]*","kind":"edge","edge_type":"(\w+)","from_id":"([\w-]+)","from_kind":"\w+","from_name":"[^"]*","to_id":"([\w-]+)","to_kind":"\w+","to_name":"[^"]*","confidence":1,/;
const NO_STEP =
  /^\{"id":"([\w-]+)","repo":"[^"]*","kind":"(frontend_hook_use|frontend_test|frontend_http_flow|tauri_command_flow)"/;

function tieOf({ text, document }: BundleLine): Tie {
  const found = SURE_EDGE.exec(text);
  if (!found) return document() as Edge;
  return {
    edge_type: found[1] ?? '',
    from_id: found[2] ?? '',
    to_id: found[3] ?? '',
    confidence: 1,
    reason: '',
  };
}

const PLACE = /"source_path":"([^"\\]*)"(?:,"line_start":(\d+))?/;
const TEST_COMMAND = /"command":"([^"\\]*)"/;

function mentionOf(id: string, { text, document }: BundleLine): Mention {
  const [, source_path, line] = PLACE.exec(text) ?? [];
  const command = TEST_COMMAND.exec(text)?.[1];
  const isPlain = source_path && line && (command !== undefined || !text.includes('"command":'));
  return isPlain ? { id, source_path, line_start: Number(line), command } : (document() as Artifact);
}

/** Reads what a map needs of a bundle. A line of any other form is parsed and checked as usual. */
export function skimBundle(dir: string): MapSource {
  return readUndisturbed(dir, () => {
    const { projectInfo, warnings } = readBundle(dir, ['warnings']);
    if (projectInfo.format_version === undefined) return readBundle(dir);
    const artifacts: Artifact[] = [];
    const mentions: Mention[] = [];
    for (const line of readBundleLines(dir, ['artifacts'])) {
      const found = NO_STEP.exec(line.text);
      if (!found) artifacts.push(line.document() as Artifact);
      else if (found[2] !== 'frontend_hook_use') mentions.push(mentionOf(found[1] ?? '', line));
    }
    return { projectInfo, warnings, artifacts, mentions, edges: readBundleLines(dir, ['edges']).map(tieOf) };
  });
}
