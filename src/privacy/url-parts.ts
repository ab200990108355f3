const PRIVATE_URL_PART = /:\/\/[^\s"'`/]*@|[?&][\w-]+=[\w%]/;

/** In a URL's credentials or a fixed query value, a weak secret looks like any word. */
export function hasPrivateUrlPart(line: string): boolean {
  return PRIVATE_URL_PART.test(line);
}
