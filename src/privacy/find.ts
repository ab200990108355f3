import ignore, { type Ignore } from 'ignore';
import type { SensitiveValue } from '../model/basics.js';
import type { Settings } from '../model/settings.js';
import { oncePerObject } from '../support/once.js';
import { ignoreCommentsIn, isIgnored } from '../support/ignore-comments.js';
import { LineIndex } from '../support/lines.js';
import { detect } from './detect.js';
import type { Hit, Switches } from './hit.js';

type FindSettings = Switches & Pick<Settings, 'privacy'> & { scan: { ignoreComments?: boolean } };

const matcherOf = oncePerObject((patterns: string[]): Ignore =>
  ignore({ allowRelativePaths: true }).add(patterns),
);

function isAllowedPath(path: string, patterns: string[]): boolean {
  return patterns.length > 0 && matcherOf(patterns).ignores(path);
}

/** The secrets and PHI in a file's path and text. A value in the path is placed at the file's start. */
export function findSensitiveValues(path: string, text: string, settings: FindSettings): SensitiveValue[] {
  const inPath = detect(path, settings);
  const inText = detect(text, settings, path);
  if (inPath.length + inText.length === 0) return [];

  const allowedPath = isAllowedPath(path, settings.privacy.allowPaths);
  const comments = settings.scan.ignoreComments === false ? [] : ignoreCommentsIn(text);
  const index = new LineIndex(text);
  const describe = (hit: Hit, source: string, offset: number): SensitiveValue => {
    const { category, type, confidence } = hit;
    const position = index.positionAt(offset);
    return {
      path,
      ...position,
      category,
      type,
      value: source.slice(hit.start, hit.end),
      certain: confidence === 'certain',
      allowed:
        confidence === 'doubtful' || allowedPath || isIgnored(comments, position.line, `${category}_literal`),
    };
  };
  return [
    ...inPath.map((hit) => describe(hit, path, 0)),
    ...inText.map((hit) => describe(hit, text, hit.start)),
  ];
}
