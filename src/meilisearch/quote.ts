/** Writes any text as a value in a filter, so that nothing in it is read as syntax. */
export function quote(value: string): string {
  return `"${value.replace(/["\\]/g, '\\$&')}"`;
}
