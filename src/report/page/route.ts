// The address holds what is shown, so that any view can be shared: #flows?target=command:greet
export const VIEWS = {
  overview: 'Overview',
  flows: 'Flows',
  access: 'Access',
  findings: 'Findings',
  unresolved: 'Unresolved',
} as const;
export type ViewName = keyof typeof VIEWS;
export type Query = Partial<Record<'target' | 'kind' | 'q' | 'area' | 'risk' | 'severity' | 'rule', string>>;

export function hrefOf(view: ViewName, query: Query = {}): string {
  const given = Object.entries(query).filter(([, value]) => value);
  const text = new URLSearchParams(given).toString().replace(/%3A|%2F|%40/g, decodeURIComponent);
  return text ? `#${view}?${text}` : `#${view}`;
}

export function currentRoute(): { view: ViewName; query: Query } {
  const [name = '', ...rest] = location.hash.slice(1).split('?');
  const view = Object.hasOwn(VIEWS, name) ? (name as ViewName) : 'overview';
  return { view, query: Object.fromEntries(new URLSearchParams(rest.join('?'))) };
}
