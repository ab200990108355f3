/** An editor's text as a scan reads it: with no byte-order mark, and line feeds as its line ends. */
export function plainText(text: string): string {
  return text.replace(/^\ufeff/, '').replace(/\r\n?/g, '\n');
}
