import js from '@eslint/js';
import tseslint from 'typescript-eslint';

/** Each layer, and the other layers that it may import. See docs/architecture.md. */
const LAYERS = {
  model: [],
  support: ['model'],
  'file-source': ['support'],
  workspace: ['model', 'support', 'file-source'],
  'source-maps': ['model', 'support', 'file-source', 'workspace'],
  init: ['model', 'support', 'workspace', 'bundle'],
  doctor: ['model', 'support', 'workspace', 'meilisearch'],
  shapes: ['model', 'support'],
  extract: ['model', 'support'],
  link: ['model', 'support', 'workspace', 'extract', 'shapes'],
  acl: ['model', 'support', 'workspace', 'extract', 'link'],
  privacy: ['model', 'support'],
  powers: ['model', 'support', 'workspace', 'link', 'acl'],
  documents: ['model', 'support', 'workspace', 'source-maps', 'shapes', 'link', 'acl', 'powers'],
  rules: ['model', 'support', 'workspace', 'shapes', 'link', 'acl', 'powers'],
  bindings: ['model', 'support', 'workspace', 'shapes', 'link'],
  bundle: ['model', 'support'],
  scan: [
    'model',
    'support',
    'file-source',
    'workspace',
    'source-maps',
    'extract',
    'link',
    'acl',
    'powers',
    'fix',
    'documents',
    'rules',
    'privacy',
    'bundle',
  ],
  check: ['model', 'support', 'rules', 'privacy', 'bundle'],
  fix: ['model', 'support', 'file-source', 'workspace', 'privacy'],
  diff: [
    'model',
    'support',
    'file-source',
    'workspace',
    'shapes',
    'link',
    'powers',
    'rules',
    'privacy',
    'bundle',
    'scan',
    'check',
  ],
  lsp: ['model', 'support', 'file-source', 'workspace', 'link', 'acl', 'privacy', 'scan'],
  api: [
    'model',
    'support',
    'file-source',
    'workspace',
    'rules',
    'privacy',
    'bundle',
    'scan',
    'check',
    'diff',
    'search',
    'trace',
    'map',
    'explain',
  ],
  mcp: ['model', 'support', 'rules', 'privacy', 'api', 'check', 'diff', 'search', 'trace', 'explain'],
  meilisearch: ['model', 'support', 'workspace', 'privacy'],
  search: ['model', 'support', 'workspace', 'privacy', 'bundle', 'meilisearch'],
  upload: ['model', 'support', 'privacy', 'bundle', 'meilisearch'],
  trace: ['model', 'support', 'file-source', 'workspace', 'source-maps', 'privacy', 'bundle'],
  map: ['model', 'support'],
  explain: ['model', 'support', 'acl', 'privacy', 'map'],
  report: ['model', 'support', 'file-source', 'privacy', 'map', 'explain'],
};

function boundary(layer, allowed) {
  const forbidden = [...Object.keys(LAYERS), 'cli'].filter(
    (other) => other !== layer && !allowed.includes(other),
  );
  const patterns = [
    {
      regex: `^(\\.\\./)+(${forbidden.join('|')})/`,
      message: `src/${layer} may import only: ${allowed.join(', ') || 'itself'}.`,
    },
    ...(layer === 'extract'
      ? []
      : [{ regex: '^ts-morph$', message: 'Only src/extract may load the compiler.' }]),
  ];
  return { files: [`src/${layer}/**`], rules: { 'no-restricted-imports': ['error', { patterns }] } };
}

/** The files that may use the disk. All others get a repository's files from src/file-source. */
const DISK_USERS = [
  'src/file-source/{folder,folder-events}.ts',
  'src/support/{decode,real-path}.ts',
  // The tool's own files: its catalogue, its worker, its caches, and a config given as --config.
  'src/acl/catalogue/data.ts',
  'src/scan/{cache-store,threads}.ts',
  'src/support/{code-cache,own-file}.ts',
  'src/workspace/config-file.ts',
  // What the commands write, and what they read besides a repository.
  'src/{bundle,init,report,trace,upload}/**',
  'src/check/{baseline,paths}.ts',
  'src/fix/write.ts',
  'src/cli/commands/trace.ts',
  'src/meilisearch/connect-file.ts',
];
const GIT_CALLER = 'src/file-source/git.ts';
const BROWSER_OPENER = 'src/report/open.ts';

const USE_THE_SOURCE = "Read a repository's files through src/file-source.";
const NO_DISK = [
  { regex: '^((node:)?fs|fast-glob)(/|$)', message: USE_THE_SOURCE },
  {
    regex: '/decode\\.js$',
    importNames: ['openFile', 'readBytes', 'readHead', 'readTextFile'],
    message: USE_THE_SOURCE,
  },
];
const NO_PROCESSES = [
  { regex: '^(node:)?child_process$', message: `Only ${GIT_CALLER} and ${BROWSER_OPENER} start a program.` },
];

/** The rule's twin, because a second use of `no-restricted-imports` would replace the layer's. */
function forbid(files, patterns) {
  return { files, rules: { '@typescript-eslint/no-restricted-imports': ['error', { patterns }] } };
}

export default tseslint.config(
  { ignores: ['dist', 'fixtures', 'coverage'] },
  js.configs.recommended,
  tseslint.configs.strict,
  { files: ['**/*.{js,mjs,cjs}'], rules: { 'no-undef': 'off' } },
  { files: ['**/*.cjs'], rules: { '@typescript-eslint/no-require-imports': 'off' } },
  {
    files: ['src/**/*.ts'],
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/consistent-type-imports': 'error',
      eqeqeq: ['error', 'always', { null: 'ignore' }],
    },
  },
  {
    files: ['tests/**'],
    rules: { '@typescript-eslint/no-explicit-any': 'off', '@typescript-eslint/no-non-null-assertion': 'off' },
  },
  Object.entries(LAYERS).map(([layer, allowed]) => boundary(layer, allowed)),
  forbid(['src/**'], [...NO_DISK, ...NO_PROCESSES]),
  forbid(DISK_USERS, NO_PROCESSES),
  forbid([GIT_CALLER, BROWSER_OPENER], NO_DISK),
  {
    files: ['src/rules/**'],
    rules: {
      'no-restricted-properties': [
        'error',
        ...['readText', 'source'].map((property) => ({
          property,
          message: "A rule sees facts, never a file's text. Let an extractor record what it needs.",
        })),
      ],
    },
  },
);
