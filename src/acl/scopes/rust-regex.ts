// A scope's validators are Rust regexes. RE2 has the same syntax, and like Rust's it never backtracks.
import { createRequire } from 'node:module';
import type * as re2 from 're2js';

/** Rust's `\w` and `\d` take any script, and its classes have `&&`, `--`, `~~` and nesting. */
const ONLY_ASCII = /^[ -~\s]*$/;
const MEANS_MORE_IN_RUST = /&&|~~|\[[^\]]*(?:--|\[(?!:))|\\[<>]|\\b\{/;
const LONGEST_PATTERN = 1000;

/** Undefined when the pattern is malformed, or may mean something else in Rust. */
export function regexFinds(pattern: string, text: string): boolean | undefined {
  if (pattern.length > LONGEST_PATTERN || !ONLY_ASCII.test(text) || MEANS_MORE_IN_RUST.test(pattern))
    return undefined;
  // Few apps have a validator to try, so the engine is loaded on first use.
  const { RE2JS } = createRequire(import.meta.url)('re2js') as typeof re2;
  try {
    return RE2JS.compile(pattern).matcher(text).find();
  } catch {
    return undefined;
  }
}
