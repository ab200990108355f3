import path from 'node:path';
import { readBundle } from '../bundle/read.js';
import type { Bundle } from '../model/documents.js';
import type { Settings } from '../model/settings.js';
import { UserError } from '../support/errors.js';

/** A bundle may come from a scan under another config, so the present one's levels apply to it. */
export function readCheckedInput(input: string, settings: Settings): Bundle {
  if (!settings.scan.ignoreComments)
    throw new UserError(
      '--no-ignore-comments cannot bring back what a bundle has left out.',
      'Give it to the scan that makes the bundle, or drop --input.',
    );
  const bundle = readBundle(path.resolve(input), settings.scan.failOnPhi ? undefined : ['warnings']);
  const levels = new Map(Object.entries(settings.rules));
  const warnings = bundle.warnings.flatMap((warning) => {
    const level = levels.get(warning.warning_type) ?? warning.severity;
    return level === 'off' ? [] : { ...warning, severity: level };
  });
  return { ...bundle, warnings };
}
