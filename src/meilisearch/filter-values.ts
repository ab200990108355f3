/** Meilisearch cuts a longer value when it indexes it, so no filter finds it. */
export const LONGEST_VALUE_BYTES = 464;

/** A value as filters compare it. Meilisearch ignores letter case and outer spaces, but not accents. */
export function comparable(value: string): string {
  return value.trim().normalize('NFKD').toLowerCase();
}

/** Writes any text as a value in a filter, so that nothing in it is read as syntax. */
export function quote(value: string): string {
  return `"${value.replace(/["\\]/g, '\\$&')}"`;
}
