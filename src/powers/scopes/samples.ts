// One pattern covers another if it takes the other's text with every wildcard filled by what nobody would write.

const ODD_TEXT = 'zq7xj';
export const ODD_PORT = '54329';

export function withOddText(glob: string): string {
  return glob.replace(/\[[^\]]*\]|\?/g, '§').replace(/\*+/g, ODD_TEXT);
}

/** URLs that a URL pattern or a CSP's source takes. A path that is not written is free. */
export function sampleUrls(pattern: string): string[] {
  const [, scheme, host = '', port, path = ''] =
    /^([\w*+.{}?-]+):\/\/([^/:]*)(?::([^/]*))?(.*)$/.exec(pattern) ?? [];
  if (scheme === undefined) return [];
  const schemes = /[*{]/.test(scheme) ? ['http', 'https'] : [scheme];
  const authority =
    host.replace(/\*+/g, `${ODD_TEXT}.${ODD_TEXT}`) + (port ? `:${port.replace(/\*+/, ODD_PORT)}` : '');
  const rest = (path.length > 1 ? path : '/*')
    .replace(/:\w+/g, ODD_TEXT)
    .replace(/\*+/g, `${ODD_TEXT}/${ODD_TEXT}`);
  return schemes.map((name) => `${name}://${authority}${rest}`);
}
