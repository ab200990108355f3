const WORD = /\p{Lu}+(?!\p{Ll})|\p{Lu}?\p{Ll}+|\p{N}+|\p{L}+/gu;

/** The lower-case words of a name in any style: `saveHTTPNote_2` gives save, http, note, 2. */
export function splitWords(name: string): string[] {
  return name.match(WORD)?.map((word) => word.toLowerCase()) ?? [];
}
