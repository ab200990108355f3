// The content hashes that bundlers put into the names of scripts.

/** As in `index-BxK3f9aQ.js` and `main.3f9a1c2e.js`, but not a word, as in `user-settings.js`. */
const HASH_AFTER_NAME = /[.-](?![A-Z]?[a-z-]*[g-z][a-z-]*\.)[\w-]{8}(?:[0-9a-f]{8,12})?(?=\.[cm]?js$)/;
/** Nuxt, SvelteKit and Turbopack name a chunk by its hash alone. */
const HASH_ALONE = /^(?=[\w-]+[\dA-Z])(?:[\w-]{8}|[\da-z_-]{13}|[\da-f]{16})(?=\.[cm]?js$)/;

/** What a script's name has in every build. Undefined if it has no hash. */
export function stemOf(name: string): string | undefined {
  const hash = [HASH_AFTER_NAME, HASH_ALONE].find((pattern) => pattern.test(name));
  return hash && name.replace(hash, '');
}

export function isHashAlone(name: string): boolean {
  return stemOf(name)?.startsWith('.') === true;
}

export function differOnlyInHash(name: string, other: string): boolean {
  return name !== other && stemOf(name) !== undefined && stemOf(name) === stemOf(other);
}
