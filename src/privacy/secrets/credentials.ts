// Secrets that their surroundings give away: a name, an authorization scheme or a URL.
import { splitWords } from '../../support/words.js';
import type { Cue, CueMatches } from '../cues.js';
import type { Confidence, Hit } from '../hit.js';
import { isMadeUp, judgeRandomness, UUID } from '../../support/randomness.js';

const NAME_ENDINGS =
  'key secret token password passwd passphrase pass pwd credentials credential authorization auth signature sig'.split(
    ' ',
  );
const NAME_SUFFIX = '(?:_?(?:\\d{1,2}|value|base(?!64)|prod|dev|live|hex|b64|base64))?';
const TYPE_ANNOTATION = "(?:: ?&?(?:'static )?str(?:ing)? ?)?";
const AS_ARGUMENT = `(?<=(?:\\(["']|["']--)[\\w-]{1,60}["']),`;
const ASSIGNMENT = `(?:\\\\?["'\`]\\]?)? {0,20}${TYPE_ANNOTATION}(?::-|[:=]=?|=>|>|${AS_ARGUMENT}|(?<= )is |(?<=" ?)value=|(?<= ))`;
const WRAPPER = '(?:(?:Some|String::from)\\(|[br]#?(?=")|[\\w.]{1,60} (?:\\|\\||\\?\\?) )?';
const VALUE_START = `(?:(?:\\r?\\n\\s{0,20})?${WRAPPER}(?<quote>\\\\?["'\`])(?=[^\\s"'\`]{6})|(?=[^\\s"'\`(]{6}))`;

export const NAME_CUE: Cue = {
  beginnings: NAME_ENDINGS,
  pattern: new RegExp(
    `(?<ending>${NAME_ENDINGS.join('|')})${NAME_SUFFIX}${ASSIGNMENT} {0,20}${VALUE_START}`,
    'iy',
  ),
};
export const SCHEME_CUE: Cue = {
  beginnings: ['bearer', 'basic', 'token', '://', '-u ', '--user'],
  pattern:
    /(?:[Bb]earer|BEARER|Basic|Token) {1,3}(?=[\w.~+/-]{8})|:\/\/(?=[^\s/@"'`]{1,200}@)|(?<=curl [^\n]{0,200})(?:-u|--user) ["']?[\w.@-]{1,60}:/y,
};

const QUOTED_VALUE = /[^\s"'`\\]{6,4000}(?=\\?["'`])/y;
const BARE_VALUE = /[\w+/~.-]{6,4000}={0,2}/y;
const BARE_PASSWORD = /[^\s"'`\\;,<>()[\]{}]{6,200}/y;
const QUERY_VALUE = /[\w+/~.%-]{6,4000}={0,2}/y;
const CREDENTIALS = /([^\s/:@"'`]{0,100})(?::([^\s/"'`]{1,200}))?@([\w.-]{0,100})/y;

const KEY_KINDS =
  'api|access|secret|private|priv|auth|app|client|signing|encryption|master|license|account|service|subscription|admin|aes|hmac|jwt|shared|session';
const SECRET_NAME = new RegExp(`(?:secret|token|credentials?|authorization|\\bauth|(?:${KEY_KINDS}) ?key)$`);
const PASSWORD_NAME = /(?:password|passwd|passphrase|\bpwd|(?:db|smtp|admin|user) pass)$/;
const QUERY_NAME = /(?:\b(?:key|sig|signature|pass))$/;
const HARMLESS_NAME =
  /\b(?:pub|public|publishable|anon|site|page|next|continuation|cancel|design|hashed)\b|^sealed token$/;
const HASH_OR_PUBLIC =
  /^(?:\$(?:2[abxy]|argon2|pbkdf2|scrypt|[156]\$)|sha\d+[-:]|md5[-:]|pk_|phc_|sb_publishable_|dW50cnVzdGVkIGNvbW1lbnQ6|0x[\da-f]{40}$)/i;
const LOOK_UP =
  /^[$%<{[(*•.:#@~]|^\/[^+=]*$|\$\{|\{\{|\{\w*\}|:\/\/|^[A-Z][A-Z\d]*(?:_[A-Z\d]+)+$|^[a-z_]\w*(?:\.[a-z_]\w*)+$/;
const STOCK_PASSWORD = /pass|pwd|secret|test|admin|user|postgres|root|guest|hunter2|foo|demo|wrong/i;
const EXAMPLE_HOST = /(?:^|\.)(?:example(?:\.\w+)?|localhost|host|test|invalid)$|^127\./;
/** A regular expression that matches URLs has these where a URL has its user. */
const PATTERN_SYNTAX = /^(?:\(\?|\(?\[\^|\(?\\[Sw]|\(?\.[*+])/;
const SHORTEST_KEY = 16;

function valueAt(pattern: RegExp, text: string, at: number): string | undefined {
  pattern.lastIndex = at;
  return pattern.exec(text)?.[0];
}

function hitAt(
  start: number,
  value: string,
  type: string,
  confidence: Confidence | undefined,
): Hit | undefined {
  return confidence && { start, end: start + value.length, category: 'secret', type, confidence };
}

function judgeKey(value: string, shortest = SHORTEST_KEY): Confidence | undefined {
  if (value.length < shortest || HASH_OR_PUBLIC.test(value) || LOOK_UP.test(value) || UUID.test(value))
    return undefined;
  return judgeRandomness(value);
}

/** People choose passwords, so one need not look generated. */
function judgePassword(value: string): Confidence | undefined {
  if (HASH_OR_PUBLIC.test(value) || LOOK_UP.test(value) || /[^ -~]/.test(value)) return undefined;
  if (!/\d/.test(value)) return judgeKey(value, 12);
  const isStrong = value.length >= 10 && /[a-z]/.test(value) && /[A-Z]/.test(value);
  if (isStrong && !STOCK_PASSWORD.test(value) && !isMadeUp(value)) return 'likely';
  return judgeKey(value, 12) ?? 'doubtful';
}

function judgeUnderName(name: string, value: string): Confidence | undefined {
  // Some providers' keys are UUIDs, and `STRIPE_KEY` may be a secret where `CACHE_KEY` is not.
  if (UUID.test(value)) return /(?:api ?key|secret)$/.test(name) ? 'doubtful' : undefined;
  if (SECRET_NAME.test(name)) return judgeKey(value);
  const mayBeKey = name.endsWith(' key') && /[a-z][A-Z]/.test(value) && judgeKey(value, 20) === 'likely';
  return mayBeKey ? 'doubtful' : undefined;
}

function named(text: string, match: RegExpExecArray): Hit | undefined {
  const { ending = '', quote } = match.groups ?? {};
  const start = match.index + match[0].length;
  const value = valueAt(quote ? QUOTED_VALUE : QUERY_VALUE, text, start);
  // Without quotes it is code, unless it has a digit or several capitals.
  if (quote ? !value : !/\d|[A-Z].*[A-Z].*[A-Z]/.test(valueAt(BARE_PASSWORD, text, start) ?? ''))
    return undefined;

  const [, lead, stem = ''] =
    /([?&]?)([\w-]*)$/.exec(text.slice(Math.max(0, match.index - 40), match.index)) ?? [];
  const words = splitWords(stem + ending).join(' ');
  const name =
    words === 'key' &&
    /\b(?:api|access|secret) $/i.test(text.slice(Math.max(0, match.index - 8), match.index))
      ? 'api key'
      : words;
  if (HARMLESS_NAME.test(name)) return undefined;
  const isPassword = PASSWORD_NAME.test(name);

  if (lead && !quote && value && match[0].endsWith('=')) {
    if (isPassword) return hitAt(start, value, 'password in a URL', judgePassword(value));
    if (!SECRET_NAME.test(name) && !QUERY_NAME.test(name)) return undefined;
    // In a URL there is no doubt that it is used as a key, whatever its form.
    return hitAt(
      start,
      value,
      'key in a URL',
      judgeKey(value, 12) ?? (/\d/.test(value) && name !== 'key' ? 'doubtful' : undefined),
    );
  }
  const literal = quote
    ? value
    : valueAt(isPassword ? BARE_PASSWORD : BARE_VALUE, text, start)?.replace(/\.+$/, '');
  if (!literal || (!quote && /[([]/.test(text.charAt(start + literal.length)))) return undefined;
  // As in `window.xUpdateToken = xUpdateToken`.
  if (!quote && literal === stem + ending) return undefined;
  const isVariable =
    !quote &&
    match[0].endsWith(' ') &&
    /^[;,)]|^ [}?|&]/.test(text.slice(start + literal.length, start + literal.length + 2));
  if (isVariable && /^[a-z_]\w*$/i.test(literal) && judgeKey(literal) !== 'likely') return undefined;
  const isAssigned = /[:=>,]|is /.test(match[0].slice(ending.length));
  if (isPassword)
    return hitAt(start, literal, 'password', isAssigned ? judgePassword(literal) : judgeKey(literal, 12));
  return hitAt(start, literal, "generated value under a secret's name", judgeUnderName(name, literal));
}

function afterScheme(text: string, start: number, scheme: string): Hit | undefined {
  const value = valueAt(BARE_VALUE, text, start)?.replace(/\.+$/, '');
  if (!value) return undefined;
  if (scheme !== 'Basic') {
    const mayBeToken = scheme !== 'Token' && /\d/.test(value) && !LOOK_UP.test(value);
    return hitAt(start, value, 'bearer token', judgeKey(value) ?? (mayBeToken ? 'doubtful' : undefined));
  }
  const password = /^[ -9;-~]+:([ -~]+)$/.exec(Buffer.from(value, 'base64').toString('latin1'))?.[1];
  if (!password) return hitAt(start, value, 'basic credentials', judgeKey(value));
  return hitAt(
    start,
    value,
    'basic credentials',
    STOCK_PASSWORD.test(password) || password === 'open sesame' ? 'doubtful' : 'likely',
  );
}

function inUrl(text: string, start: number): Hit | undefined {
  CREDENTIALS.lastIndex = start;
  const [, user = '', password, host = ''] = CREDENTIALS.exec(text) ?? [];
  if (PATTERN_SYNTAX.test(user)) return undefined;
  if (!password || password === 'x-oauth-basic') {
    // Sentry's address holds a public key.
    return host.endsWith('sentry.io') ? undefined : hitAt(start, user, 'key in a URL', judgeKey(user));
  }
  if (/^(?:\$[{(A-Z_a-z]|%s|[<{[*])/.test(password) && !/^\$\w*\d/.test(password)) return undefined;
  const isGenerated = judgeKey(password, 12) === 'likely';
  const isExample =
    EXAMPLE_HOST.test(host) ||
    STOCK_PASSWORD.test(password) ||
    isMadeUp(password) ||
    password === user ||
    // Translated instructions, such as `benutzer:kennwort@rechner`.
    (!host.includes('.') &&
      /^\p{Ll}+$/u.test(password) &&
      !/^:\d/.test(text.slice(CREDENTIALS.lastIndex, CREDENTIALS.lastIndex + 2))) ||
    password.length < 6;
  const confidence = isGenerated ? (isExample ? 'likely' : 'certain') : isExample ? 'doubtful' : 'likely';
  return hitAt(start + user.length + 1, password, 'password in a URL', confidence);
}

function inCurlCommand(text: string, start: number): Hit | undefined {
  const password = valueAt(BARE_PASSWORD, text, start);
  return password ? hitAt(start, password, 'basic credentials', judgePassword(password)) : undefined;
}

export function findCredentials(text: string, cues: CueMatches): Hit[] {
  const hits = (cues.get(NAME_CUE) ?? []).map((match) => named(text, match));
  for (const { 0: opener, index } of cues.get(SCHEME_CUE) ?? []) {
    const start = index + opener.length;
    if (opener === '://') hits.push(inUrl(text, start));
    else if (opener.startsWith('-')) hits.push(inCurlCommand(text, start));
    else hits.push(afterScheme(text, start, opener.trimEnd()));
  }
  return hits.filter((hit) => hit !== undefined);
}
