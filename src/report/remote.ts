// Turns the address of a git remote into that of its web pages.
import type { Forge, Remote } from './data.js';

/** By host. An ssh config often gives one an alias, such as `github.com-work`. */
const PUBLIC_HOSTS: [RegExp, string, Forge][] = [
  [/^((ssh|www)\.)?github(\.com)?([-_][\w-]+)?$/, 'github.com', 'github'],
  [/^((altssh|www)\.)?gitlab(\.com)?([-_][\w-]+)?$/, 'gitlab.com', 'gitlab'],
  [/^((altssh|www)\.)?bitbucket(\.org)?([-_][\w-]+)?$/, 'bitbucket.org', 'bitbucket'],
  [/^codeberg(\.org)?([-_][\w-]+)?$/, 'codeberg.org', 'gitea'],
];

/** A server of one's own is often named after what it runs. */
const OWN_HOSTS: [RegExp, Forge][] = [
  [/\b(github|ghe)\b/, 'github'],
  [/\bgitlab\b/, 'gitlab'],
  [/\b(gitea|forgejo)\b/, 'gitea'],
];

const SCHEMES = new Set(['https:', 'http:', 'ssh:', 'git:', 'git+ssh:', 'ssh+git:']);
/** `user@host:path`. One letter before the colon is a drive, and two colons name a helper program. */
const SCP_FORM = /^(?:[^/]*@)?([\w.-]{2,}):(?!:|\/\/)\/?(.*)$/;
/** It leaves out `@` and `:`, so that a password with a slash in it cannot pass for a path. */
const PROJECT_PATH = /^(\/[\w.~%+-]+){2,}$/;

function parse(address: string): URL | undefined {
  const [, host, path] = SCP_FORM.exec(address) ?? [];
  const text = host === undefined ? address : `ssh://${host}/${path}`;
  return URL.canParse(text) ? new URL(text) : undefined;
}

/** It is built from the host and the path alone, so a user name, password or token is left behind. */
export function webPagesOf(address: string): Pick<Remote, 'url' | 'forge'> | undefined {
  const url = parse(address);
  if (!url || !SCHEMES.has(url.protocol) || `${url.search}${url.hash}`.includes('@')) return undefined;
  const host = url.hostname.toLowerCase();
  const project = url.pathname.replace(/(\.git)?\/?$/, '');
  if (!/^[\w.-]+$/.test(host) || !PROJECT_PATH.test(project)) return undefined;

  const isWeb = url.protocol.startsWith('http');
  const known = PUBLIC_HOSTS.find(([alias, name]) =>
    isWeb ? host.replace(/^www\./, '') === name : alias.test(host),
  );
  if (known) return { url: `https://${known[1]}${project}`, forge: known[2] };
  // The port of ssh is not that of the web pages.
  const origin = isWeb ? url.origin : `https://${host}`;
  return { url: `${origin}${project}`, forge: OWN_HOSTS.find(([name]) => name.test(host))?.[1] };
}
