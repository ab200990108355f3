// The words for a load that a CSP blocks.
import { blockerOf, type Pages, pagesOn } from '../../acl/csp/pages.js';
import type { Target } from '../../acl/csp/sources.js';
import type { App } from '../../workspace/types.js';
import { causeOf } from '../causes.js';
import type { Fault } from '../context/values.js';

/** The narrowest source that takes a target. */
export function sourceFor({ scheme, host, port }: Target): string {
  if (host === undefined || !/^(?:http|ws)s?$/.test(scheme)) return `${scheme}:`;
  return `${scheme}://${host}${port === '' ? '' : `:${port ?? '*'}`}`;
}

/** `what` completes "The CSP blocks". `sources` would let it pass on every platform. */
export function describeBlock(
  app: App,
  pages: Pages,
  directive: string,
  what: string,
  sources: string,
): Fault {
  const { policy, file } = pages;
  const inherited = policy?.get('default-src')?.filter((source) => source !== "'none'") ?? [];
  const isOwn = policy?.has(directive) === true;
  // A directive that is present replaces `default-src`, and `invoke` is a request too.
  const ipc = directive === 'connect-src' && app.tauriMajor === 2 ? ipcSources(app) : [];
  const whole = [...new Set([directive, ...inherited, ...ipc, ...sources.split(' ')])].join(' ');
  return {
    message: `The CSP's ${isOwn ? directive : 'default-src'} blocks ${what}`,
    remedy: `Add ${isOwn ? `${sources} to ${directive}` : `"${whole}" to the CSP`} in ${file.path}. The CSP applies to a build, and not to a dev server's pages.`,
    cause: causeOf('csp', app, file.path, directive, sources),
    otherPaths: [file.path],
  };
}

/** The sources that take one of the app's protocols on every platform. */
export function sourcesOfProtocol(app: App, protocol: string): string[] {
  const origins = app.platforms.flatMap((platform) => pagesOn(app, platform)[0]?.originOf(protocol) ?? []);
  return [...new Set(origins.map(sourceFor))];
}

function ipcSources(app: App): string[] {
  return sourcesOfProtocol(app, 'ipc');
}

export function blocksProtocol(pages: Pages, directive: string, protocol: string): boolean {
  return blockerOf(pages, directive, pages.originOf(protocol)) !== undefined;
}
