import { describe, expect, test } from 'vitest';
import { findSensitiveValues } from '../../src/privacy/find.js';
import { redactText } from '../../src/privacy/redact.js';
import { planted, reported, SETTINGS, valueMaker } from './values.js';

const make = valueMaker(7);
const { token, hex, digits } = make;
const prefixed = (prefix: string[], tail: string) => prefix.join('') + tail;
const uuid = [8, 4, 4, 4, 12].map(hex).join('-');

describe('is reported and redacted', () => {
  test.each([
    planted`clone with ${make.github()}.`,
    planted`fetch('https://api.internal/hooks/${make.github()}/ping')`,
    planted`[${make.aws()}]`,
    planted`line\\n${prefixed(['sk', '_live_'], token(24))}`,
    planted`posts as ${prefixed(['xo', 'xb-'], `${digits(12)}-${digits(13)}-${token(24)}`)}`,
    planted`maps(${prefixed(['AI', 'za'], token(35))})`,
    planted`use ${prefixed(['gl', 'pat-'], token(20))}`,
    planted`a length that no rule lists: ${prefixed(['gh', 'p_'], token(30))}`,
    planted`use ${prefixed(['sk', '-ant-api03-'], token(80))}`,
    planted`use ${prefixed(['sk', '-'], token(48))}`,
    planted`use ${prefixed(['S', 'G.'], `${token(22)}.${token(43)}`)}`,
    planted`session ${make.jwt()};`,
    planted`const pem = \`${make.pem()}\`;`,
    planted`"private_key": "${make.pem('\\n')}\\n"`,
    planted`KEY=${btoa(`untrusted comment: rsign encrypted secret key\n${token(150)}`)}`,
    planted`https://hooks.slack.com/services/${`T0${digits(8)}/B0${digits(8)}/${token(24)}`}`,
    planted`headers: { Authorization: 'Bearer ${token(32)}' }`,
    planted`Authorization: Basic ${btoa(`ops:${token(12)}`)}`,
    planted`postgres://app:${token(14)}@db.internal/main`,
    planted`redis://:${`${token(6)}@${token(8)}`}@cache.internal:6379`,
    planted`https://${hex(40)}@git.internal/repo.git`,
    planted`https://api.internal/items?page=2&api_key=${token(32)}&sort=up`,
    planted`https://maps.internal/tiles?key=${token(24)}`,
    planted`const apiKey = "${hex(32)}";`,
    planted`const CLIENT_SECRET: &str = "${token(40)}";`,
    planted`let auth_token = String::from("${token(28)}");`,
    planted`const secret =\n  '${token(44)}';`,
    planted`const token = process.env.TOKEN ?? '${token(30)}';`,
    planted`.header("x-api-key", "${token(32)}")`,
    planted`AWS_SECRET_ACCESS_KEY=${`${token(18)}/${token(21)}`}`,
    planted`<password>${token(16)}</password>`,
    planted`Server=db;Password=${`${make.word()}#${digits(4)}`};`,
    planted`curl -u admin:${token(14)} https://api.internal`,
    planted`// the API key is ${token(32)}`,
    planted`["--api-key", "${token(32)}"]`,
  ])('case %#', ({ text, values }) => {
    expect(reported(text)).toEqual(values);
    expect(redactText(text)).toBe(text.replace(values[0]!, '[REDACTED_SECRET]'));
  });
});

test.each([
  'send Authorization: Bearer <token>',
  'headers.Authorization = `Bearer ${accessToken}`',
  'Bearer authentication and Basic configuration',
  'const apiKey = process.env.VITE_OPENAI_API_KEY;',
  'let token = std::env::var("GITHUB_TOKEN")?;',
  "const token = 'YOUR_API_TOKEN_GOES_HERE';",
  "const STORAGE_KEY_TOKEN = 'settings.account.accessToken';",
  'const secret = deriveSharedSecretX25519(privateKey);',
  'login({ secret: sharedSecretX25519Bytes, password: newPassword2 })',
  'window.hCaptchaUpdateToken = hCaptchaUpdateToken',
  `https://charts.test/stars?sealed_token=${token(48)}`,
  String.raw`r"^https?://(?:www\.)?[-a-zA-Z0-9@:%._]{1,256}"`,
  String.raw`/postgres:\/\/x|mysql://[^:]+:[^@]+@[^\s]+/`,
  'password: z.string().min(8),',
  '"password": "Sync-wachtwoordzin"',
  '["resetPassword",\n  "retryAttempts2"]',
  'postgres://app:${DB_PASSWORD}@db/main',
  'format!("https://{user}:{password}@{host}")',
  'ssh://git@github.com/org/repo and https://unpkg.com/react@19',
  `token: '${uuid}'`,
  `commit ${hex(40)}, sha256 = "${hex(64)}"`,
  `"integrity": "sha512-${token(86)}=="`,
  `passwordHash: '${hex(64)}'`,
  `cacheKey = '${hex(32)}'`,
  `publicKey: '${token(44)}'`,
  `"pubkey": "${btoa(`untrusted comment: minisign public key: ${hex(16)}\n${token(56)}`)}"`,
  `data:image/png;base64,${token(80)}/${make.aws()}+${token(40)}`,
  `https://${hex(32)}@o1.ingest.sentry.io/2`,
  'class="sk-fading-circle-with-long-name" and KI-API-Aggregationsplattformen',
  `if (pem.startsWith('-----BEGIN ${'PRIVATE'} KEY-----')) return;`,
])('is left alone: case %#', (text) => {
  expect(findSensitiveValues('src/code.ts', text, SETTINGS)).toEqual([]);
});

test.each([
  planted`${prefixed(['AK', 'IA'], 'IOSFODNN7EXAMPLE')}`,
  planted`${prefixed(['gh', 'p_'], 'x'.repeat(36))}`,
  planted`postgres://user:${'password'}@localhost/app`,
  planted`Format: protokoll://benutzer:${'kennwort'}@rechner:port`,
  planted`password: '${'hunter2'}'`,
  planted`API_KEY = '${uuid}'`,
  planted`MAPS_KEY = '${token(32)}'`,
  planted`"secret": "${prefixed(['JBSWY3DP'], 'EHPK3PXP')}"`,
  planted`"${make.pem('\\n').slice(0, 80)}..."`,
  planted`anon ${make.jwt({ role: 'anon' })}`,
])('an example is redacted but not reported: case %#', ({ text, values }) => {
  expect(reported(text)).toEqual([]);
  expect(redactText(text)).toBe(text.replace(values[0]!, '[REDACTED_SECRET]'));
});

test('a password that repeats the user name is not reported', () => {
  expect(reported('ftp://anonymous:anonymous@files.internal')).toEqual([]);
});

test('only a form with no other reading is certain', () => {
  const found = findSensitiveValues('a.ts', `${make.github()}\nconst secret = '${token(32)}';`, SETTINGS);
  expect(found).toMatchObject([
    { type: 'github pat', certain: true, line: 1, column: 1 },
    { certain: false, line: 2, column: 17 },
  ]);
});

test("in a test, a provider's token is reported and a random fixture is not", () => {
  const github = make.github();
  const text = `const secret = "${token(32)}"; // ${github}`;
  expect(findSensitiveValues('tests/login.rs', make.jwt(), SETTINGS)).toMatchObject([
    { certain: false, allowed: false },
  ]);
  expect(reported(text, 'src/login.test.ts')).toEqual([github]);
  expect(reported(`#[cfg(test)]\nmod tests {\n${text}\n}`, 'src/lib.rs')).toEqual([github]);
});

test('a token is found wherever it stands in a long text', () => {
  const github = make.github();
  for (let offset = 8180; offset < 8200; offset++)
    expect(reported(`${'語'.repeat(offset)}${github}`)).toEqual([github]);
});

test('generated values are redacted whatever characters they happen to have', () => {
  const values = Array.from({ length: 2000 }, (_, at) => (at % 2 ? token(24) : hex(32)));
  expect(values.filter((value) => redactText(`apiKey: '${value}'`).includes(value))).toEqual([]);
});

test.each(['SEALED_SECRET_KEY', 'sealedApiToken'])('a value under %s is a secret', (name) => {
  const value = token(32);
  expect(redactText(`${name} = '${value}'`)).toBe(`${name} = '[REDACTED_SECRET]'`);
});

test.each([
  prefixed(['AI', 'za'], token(35)),
  prefixed(['sk', '_test_'], token(24)),
  prefixed(['shippo', '_test_'], hex(40)),
])('a key that may be public, or is for tests, is no error: case %#', (key) => {
  expect(findSensitiveValues('a.ts', key, SETTINGS)).toMatchObject([{ certain: false, allowed: false }]);
});
