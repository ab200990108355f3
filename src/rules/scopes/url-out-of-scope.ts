import type { Rule } from '../rule.js';
import { openedUrlReports } from './opened-urls.js';
import { requestedUrlReports } from './requested-urls.js';

export const urlOutOfScope: Rule = {
  name: 'url_out_of_scope',
  severity: 'error',
  summary: "The HTTP plugin, the opener or the shell's `open` refuses a URL.",
  manual: `The HTTP plugin's entries are URL patterns, and \`http:default\` brings none. One entry with no scheme, such as \`example.com\`, makes every request fail.
A pattern with no port matches only the default port, even \`http://*\`; write \`http://*:*\` for any. \`*.example.com\` does not match \`example.com\`.
A pattern with no path matches every path, but \`/v1\` matches only \`/v1\`.

The browser's own \`fetch\` has no scope. In Tauri 1 the scope is the globs of \`tauri.allowlist.http.scope\`.

The opener's entries are plain globs over the whole text, so \`https://a.test/*\` misses \`https://a.test\`.
\`opener:default\` brings http, https, mailto and tel; \`opener:allow-open-url\` alone brings no URL. A \`_blank\` link needs an entry too.

The shell's \`open\` ignores scopes and tests the regex in \`plugins.shell.open\` (Tauri 1: \`allowlist.shell.open\`). Its default takes those four schemes, and no path.`,
  example: {
    plugins: ['http'],
    wrong: {
      'src/main.tsx': `import { fetch } from '@tauri-apps/plugin-http';

await fetch('https://api.example.com/forecast');`,
      'src-tauri/capabilities/default.json': '{ "permissions": ["http:default"] }',
    },
    right: {
      'src-tauri/capabilities/default.json':
        '{ "permissions": [{ "identifier": "http:default", "allow": [{ "url": "https://api.example.com" }] }] }',
    },
  },
  prevents: [
    'url not allowed on the configured scope',
    'Not allowed to open url …',
    'Scoped command argument at position 0 was found, but failed regex validation …',
  ],
  check: (context) => [...requestedUrlReports(context), ...openedUrlReports(context)],
};
