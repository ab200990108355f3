import type { Rule } from '../rule.js';
import { sensitiveValues } from '../context/passed-on.js';

export const secretLiteral: Rule = {
  name: 'secret_literal',
  severity: 'error',
  summary: 'The repository holds a key, token or password.',
  manual: `The finding gives the type and the place, never the value or its line. It is a warning when the value admits another reading.
Whatever is in a Tauri app's code ships to every user, in the frontend and in Rust alike.`,
  cwe: 798,
  hidesSource: true,
  check: (context) =>
    sensitiveValues(
      context,
      'secret',
      "Revoke it and load it at run time. If it is made up or public, list the file in the config's privacy.allow_paths.",
    ),
};
