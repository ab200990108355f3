import v8 from 'node:v8';

/** V8 prints an error for a flag that it no longer has, so versions that were not tried are left alone. */
const NEWEST_TRIED_V8 = 13;

/** A scan ends before V8's costliest optimizations pay off, and keeps most of what it allocates. */
export function tuneEngineForScan(): void {
  if (parseInt(process.versions.v8) > NEWEST_TRIED_V8) return;
  v8.setFlagsFromString('--no-turbo-inlining');
  v8.setFlagsFromString('--semi-space-growth-factor=16');
  // Node 20 optimizes so early that its compiler takes a core from the scan. Later versions lack the flag.
  if (process.versions.v8.startsWith('11.3.')) v8.setFlagsFromString('--interrupt-budget=600000');
}
