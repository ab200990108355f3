const METHOD = /^(GET|POST|PUT|PATCH|DELETE|HEAD|OPTIONS)\s+/i;
/** A scheme and a host, or a host that its dot or port gives away. */
const ORIGIN = /^(?:(?:https?|wss?):\/\/[^/?#]*|[\w-]+(?:(?:\.[\w-]+)*:\d+|(?:\.[\w-]+)*\.[a-z]{2,})(?=\/))/i;
const VARIABLE = /\{[^{}]*\}/;
const MOST_SEGMENTS = 32;

export interface EndpointQuery {
  method?: string;
  /** With a leading slash, and without a host, a query string or a trailing slash. */
  path: string;
  /** It was given from the root, so it may start with a part that the code keeps in its base URL. */
  isRooted: boolean;
}

/** Undefined unless the query looks like a path or a URL, with or without a method. */
export function parseEndpointQuery(query: string): EndpointQuery | undefined {
  const method = METHOD.exec(query.trim())?.[1]?.toUpperCase();
  const target = query.trim().replace(METHOD, '').replace(ORIGIN, '/');
  const isRooted = target.startsWith('/');
  if (!isRooted && (/\s/.test(target) || !target.includes('/'))) return undefined;
  const segments = segmentsOf(target.split(/[?#]/, 1).join());
  return segments.length > MOST_SEGMENTS ? undefined : { method, path: `/${segments.join('/')}`, isRooted };
}

function segmentsOf(path: string): string[] {
  return path.split('/').filter(Boolean);
}

/** Whether a segment such as `report-7.pdf` is a case of `report-{id}.pdf`. */
function fitsSegment(text: string, template: string): boolean {
  const [start = '', ...rest] = template.split(VARIABLE);
  const end = rest.pop();
  if (end === undefined) return text === template;
  let at = start.length;
  for (const part of rest) {
    const found = text.indexOf(part, at);
    if (found < 0) return false;
    at = found + part.length;
  }
  return text.startsWith(start) && text.endsWith(end) && at + end.length <= text.length;
}

/**
 * How far a flow's path is from the query: 0 when equal, then by the segments that one of them lacks at its start,
 * then by the variables filled in. Undefined when it does not answer the query.
 */
export function distanceTo(path: string, query: EndpointQuery): number | undefined {
  if (path === query.path) return 0;
  const [templates, given] = [segmentsOf(path.toLowerCase()), segmentsOf(query.path.toLowerCase())];
  const shared = Math.min(templates.length, given.length);
  const surplus = Math.abs(templates.length - given.length);
  if (surplus > 0 && shared < 2 && templates.length > shared) return undefined;
  if (shared === 0 || (given.length > shared && !query.isRooted)) return undefined;

  const pairs = templates
    .slice(-shared)
    .map((template, at) => ({ template, text: given.at(at - shared) ?? '' }));
  if (!pairs.every(({ text, template }) => fitsSegment(text, template))) return undefined;
  const filled = pairs.filter(({ text, template }) => text !== template);
  // Variables alone would answer to any path, and a leading one to a file's path such as `src/plants`.
  if (filled.length === shared && filled.every(({ template }) => template.split(VARIABLE).join('') === '')) {
    return undefined;
  }
  if (!query.isRooted && filled[0] === pairs[0] && /^[a-z_.-]+$/.test(given[0] ?? '')) return undefined;
  return 1 + surplus * MOST_SEGMENTS + filled.length;
}
