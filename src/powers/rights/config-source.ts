import { type BuildConfig, fileWith } from '../../acl/configs.js';
import type { Source } from '../types.js';

/** A key such as `app.security.csp`, at the nearest part of it that is written. */
export function configSource(build: BuildConfig, key: string): Source {
  const keys = key.split('.');
  const file = fileWith(build, keys);
  const positions = keys.map((_, at) => file?.positionOf(...keys.slice(0, at + 1)));
  return { name: key, source_path: file?.path ?? '', line_start: positions.findLast(Boolean)?.line };
}
