import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { readBundle } from '../../src/bundle/read.js';
import { validateBundle } from '../../src/bundle/validate.js';

// Users keep bundles like this one, so every later release must open it. Never write it again.
const STORED = fileURLToPath(new URL('format-1', import.meta.url));

test('a bundle of format 1 is valid and can be read', () => {
  expect(validateBundle(STORED).problems).toEqual([]);
  const { artifacts, warnings, projectInfo } = readBundle(STORED);
  expect(projectInfo.format_version).toBe(1);
  const unregistered = warnings.find(({ warning_type }) => warning_type === 'unregistered_command');
  expect(artifacts.find(({ id }) => id === unregistered?.related_id)).toMatchObject({
    kind: 'tauri_command',
    registered: false,
  });
});
