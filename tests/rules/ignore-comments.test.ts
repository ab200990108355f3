import { expect, test } from 'vitest';
import { ignoreCommentsIn, isIgnored } from '../../src/support/ignore-comments.js';

const silencesLastLine = (text: string) => {
  const comments = ignoreCommentsIn(text.replaceAll('IGNORE', 'source-map-tauri-ignore'));
  return isIgnored(comments, text.split('\n').length, 'some_rule');
};

test.each([
  'go(); // IGNORE some_rule',
  '  // IGNORE other_rule, some_rule -- why\r\ngo();',
  '/* IGNORE some_rule */\ngo();',
  '  {/* IGNORE some_rule */}\n<b />',
  '<!-- IGNORE some_rule -->\n<b />',
  '# IGNORE: some_rule\nkey = 1',
  '/// IGNORE some_rule\n/// Wipes it.\n#[tauri::command]\nfn wipe() {}',
])('silences: %j', (text) => expect(silencesLastLine(text)).toBe(true));

test.each([
  'go(); // IGNORE',
  'go(); // IGNORE some_rule_2',
  'go(); // IGNORE other_rule -- not some_rule',
  'first(); // IGNORE some_rule\ngo();',
  '// IGNORE some_rule\nfirst();\ngo();',
  'go("IGNORE some_rule");',
])('does not silence: %j', (text) => expect(silencesLastLine(text)).toBe(false));
