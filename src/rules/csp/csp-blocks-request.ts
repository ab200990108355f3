import { blockerOf, pagesOn } from '../../acl/csp/pages.js';
import { DIRECTIVES } from '../../acl/csp/policy.js';
import { targetOf } from '../../acl/csp/sources.js';
import type { LoadKind, LoadSite } from '../../link/frontend/scoped/types.js';
import { appViews, type AppView } from '../context/apps.js';
import { type Judge, judgeValues, ofAllBuilds } from '../context/values.js';
import type { Report, Rule, RuleContext } from '../rule.js';
import { describeBlock, sourceFor } from './blocked.js';
import { fileUrlReports } from './file-urls.js';
import { ipcReports } from './ipc-origins.js';

const NOUNS: Record<LoadKind, string> = {
  request: 'a request to',
  socket: 'a socket to',
  image: 'an image from',
  medium: 'audio or video from',
};
const THIS_MACHINE = /^(?:localhost|127\.[\d.]+|0\.0\.0\.0)$/;
/** Tauri sends the policy with pages alone, and a worker has its own. The others run on a server. */
const NOT_IN_A_PAGE =
  /(?:^|[/._-])(?:[a-z]*workers?|sw)(?:[/.]|$)|[a-z]Worker\.|(?:^|\/)(?:pages\/api|server)\/|[+.]server\.|(?:^|\/)app\/.*route\.\w+$/;

function judgeOf({ app }: AppView, { kind, alternatives }: LoadSite): Judge {
  const directive = DIRECTIVES[kind];
  return (value, platform) => {
    const target = targetOf(value);
    // Beside other addresses, a local one is there for development.
    if (!target || (alternatives.length > 1 && THIS_MACHINE.test(target.host ?? ''))) return 'unknown';
    const source = sourceFor(target);
    const from = target.host === undefined ? `a URL of the scheme ${source}` : source;
    return ofAllBuilds(
      pagesOn(app, platform).map((pages) =>
        blockerOf(pages, directive, target)
          ? describeBlock(app, pages, directive, `${NOUNS[kind]} ${from}`, source)
          : undefined,
      ),
    );
  };
}

function sendsThroughRust({ app }: AppView, { kind }: LoadSite): boolean {
  return (
    kind === 'request' &&
    app.crate.dependencies.some(({ packageName }) => /^tauri-plugin-.*(?:cors|fetch)/.test(packageName))
  );
}

function reportsOf(context: RuleContext, view: AppView): Report[] {
  const { app } = view;
  if (!app.platforms.some((platform) => pagesOn(app, platform).some(({ policy }) => policy))) return [];
  const loads = context.program.frontend.loads();
  const inPage = ({ path }: { path: string }): boolean =>
    !NOT_IN_A_PAGE.test(path.slice(app.frontendDir?.length));
  return [
    ...ipcReports(view),
    ...loads.byUrl
      .filter((site) => inPage(site) && site.via.every(inPage) && !sendsThroughRust(view, site))
      .flatMap((site) => judgeValues(context, view, site, judgeOf(view, site))),
    ...fileUrlReports(context, view, loads),
  ];
}

export const cspBlocksRequest: Rule = {
  name: 'csp_blocks_request',
  severity: 'error',
  summary: 'The CSP blocks a request, a socket, an image or a medium whose origin is known.',
  manual: `The CSP is not sent with a dev server's pages, so this fault first shows in a build. The HTTP plugin, the opener and Rust are outside it.

- A directive that is present replaces \`default-src\`.
- \`*\` and \`'self'\` cover neither \`data:\`, \`blob:\` nor \`asset:\`. \`https://a.test\` does not cover \`wss://a.test\`, nor another port.
- A host with no scheme takes the page's, which on Linux and macOS is \`tauri:\`. Write \`https://a.test\`.
- A \`convertFileSrc\` URL needs \`asset:\`, and for Windows \`http://asset.localhost\` (\`https:\` in Tauri 1, or with \`useHttpsScheme\`).
- A \`connect-src\` without \`ipc: http://ipc.localhost\` sends every \`invoke\` a slower way. That is a warning at the config.

A URL that is blocked on some platforms, or in some of the app's configs, is a warning. What a dependency, a style sheet or a worker loads is not checked.`,
  example: {
    wrong: {
      'src/main.tsx': "await fetch('https://api.example.com/forecast');",
      'src-tauri/tauri.conf.json': `{ "app": { "security": { "csp": "default-src 'self'" } } }`,
    },
    right: {
      'src-tauri/tauri.conf.json': `{
  "app": {
    "security": { "csp": "default-src 'self'; connect-src ipc: http://ipc.localhost https://api.example.com" }
  }
}`,
    },
  },
  prevents: ['Refused to connect to … because it violates the following Content Security Policy directive'],
  check: (context) => appViews(context).flatMap((view) => reportsOf(context, view)),
};
