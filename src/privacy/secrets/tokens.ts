// Secrets that their own first characters give away.
import { groupBy } from '../../support/collections.js';
import type { Cue, CueMatches } from '../cues.js';
import type { Confidence, Hit } from '../hit.js';
import gitleaks from './gitleaks-rules.json' with { type: 'json' };
import { entropyOf, isMadeUp, judgeRandomness } from '../../support/randomness.js';

interface TokenRule {
  id: string;
  prefixes: string[];
  /** Matched from the prefix on, ignoring case. If it has a group named `secret`, only that is the value. */
  pattern: string;
  /** Below this, the value is an example. */
  entropy?: number;
  judge?: (token: string, following: string) => Confidence | undefined;
}

/** Keeps every rule linear, whatever its pattern. */
const LONGEST_TOKEN = 8000;

function judgeJwt(token: string): Confidence {
  const claims = Buffer.from(token.split('.')[1] ?? '', 'base64url').toString();
  // Supabase's anonymous key is public, and the others are the well-known examples.
  if (/"role": ?"anon"|"sub": ?"1234567890"|supabase-demo/.test(claims)) return 'doubtful';
  return judgeRandomness(token.split('.')[2] ?? '') === 'likely' ? 'certain' : 'doubtful';
}

function judgePrivateKey(block: string, following: string): Confidence | undefined {
  const body = /[A-Za-z0-9+/]{32,}/.exec(block)?.[0];
  if (!body) return undefined;
  const isCutOff = !block.includes('-----END ') && /^(?:\.\.\.|…)/.test(following);
  return isCutOff || /example|xxxxxxxx|\.\.\./i.test(block) ? 'doubtful' : 'certain';
}

const judgeTail = (token: string): Confidence | undefined =>
  judgeRandomness(token.replace(/^(?:[a-z\d]{1,8}[_.-])+/i, ''));

const OWN_RULES: TokenRule[] = [
  {
    id: 'JSON web token',
    prefixes: ['eyJ'],
    pattern: 'eyJ[\\w-]{8,}\\.ey[\\w-]{6,}={0,2}\\.[\\w-]*',
    judge: judgeJwt,
  },
  {
    id: 'private key',
    prefixes: ['-----BEGIN '],
    pattern:
      '-----BEGIN [A-Z\\d ]{0,30}PRIVATE KEY(?: BLOCK)?-----(?:(?:[^-]|-(?!----))*-----END [A-Z\\d ]{0,50}-----|(?:[\\s*/]|\\\\n){0,20}[a-z\\d+/=]+(?:(?:\\s|\\\\n){1,20}[a-z\\d+/=]{20,})*)',
    judge: judgePrivateKey,
  },
  {
    id: 'Tauri updater private key',
    prefixes: ['rsign', 'minisign'].map((tool) =>
      btoa(`untrusted comment: ${tool} encrypted secret`).slice(0, 52),
    ),
    pattern: '[a-z\\d+/]{100,}={0,2}',
  },
  {
    id: 'webhook URL',
    prefixes: ['hooks.slack.com/', 'discord.com/api/webhooks/', 'discordapp.com/api/webhooks/'],
    pattern: '[a-z./]+/(?<secret>[A-Z\\d]{8,20}/[\\w/-]{20,})',
  },
  {
    id: 'Telegram bot token',
    prefixes: ['api.telegram.org/bot'],
    pattern: '[a-z./]+(?<secret>\\d{6,12}:[\\w-]{30,})',
  },
  {
    id: 'API key',
    prefixes: [
      'sk-',
      'gsk_',
      'xai-',
      'whsec_',
      'GOCSPX-',
      'ya29.',
      'sb_secret_',
      'sbp_',
      'tvly-',
      'r8_',
      'dckr_pat_',
    ],
    pattern: '(?:ya29\\.)?[\\w-]{24,}',
    judge: judgeTail,
  },
];

/** Google's keys are often meant to ship in a client, and test keys move no money. */
const MAY_BE_HARMLESS = /^(?:AIza|EZTK|[a-z]+_test[_-])/i;

const RULES: TokenRule[] = [...gitleaks.rules, ...OWN_RULES];
/** By the first three characters of the prefix. */
const prefixedRules = groupBy(
  RULES.flatMap((rule) => rule.prefixes.map((prefix) => ({ prefix, rule }))),
  ({ prefix }) => prefix.slice(0, 3),
);

export const TOKEN_CUE: Cue = {
  beginnings: RULES.flatMap(({ prefixes }) => prefixes),
  pattern: /(?<=^|[^A-Za-z\d]|\\[nrt]|%[\dA-F]{2})(?!path|patt)(?=[\w+/=.~][\w+/=.~-]{15})|(?=-----BEGIN )/y,
};
const BASE64_DATA = /^[A-Za-z\d+/]{60}$/;
/** One that is no token is not tried again at each dash. */
const LONG_RUN = /^[\w-]{300,}/;
const REST_OF_TOKEN = /^[A-Za-z\d]*/;

const compiled = new Map<TokenRule, RegExp>();

function applyRule(rule: TokenRule, rest: string, at: number): Hit | undefined {
  if (!compiled.has(rule)) compiled.set(rule, new RegExp(`^(?:${rule.pattern})`, 'i'));
  const match = compiled.get(rule)?.exec(rest);
  if (!match) return undefined;
  const token = match.groups?.secret ?? match[0];
  const isExample = entropyOf(token) < (rule.entropy ?? 3) || isMadeUp(token);
  const confidence = rule.judge
    ? rule.judge(token, rest.slice(match[0].length))
    : isExample
      ? 'doubtful'
      : MAY_BE_HARMLESS.test(token)
        ? 'likely'
        : 'certain';
  if (!confidence) return undefined;
  const end = at + match[0].length;
  const overhang = REST_OF_TOKEN.exec(rest.slice(match[0].length))?.[0].length ?? 0;
  const type = rule.id.replaceAll('-', ' ');
  return { start: end - token.length, end: end + overhang, category: 'secret', type, confidence };
}

/** Providers change their tokens' lengths more often than their prefixes. */
function nearMiss(prefix: string, rest: string, at: number): Hit | undefined {
  const tail = /[_-]/.test(prefix) ? /^[\w-]{20,}/.exec(rest.slice(prefix.length))?.[0] : undefined;
  const confidence = tail && /[a-z\d][A-Z]/.test(tail) && judgeRandomness(tail);
  if (!tail || !confidence) return undefined;
  return {
    start: at,
    end: at + prefix.length + tail.length,
    category: 'secret',
    type: 'access token',
    confidence,
  };
}

export function findTokens(text: string, cues: CueMatches): Hit[] {
  const hits: Hit[] = [];
  let done = 0;
  for (const { index: at } of cues.get(TOKEN_CUE) ?? []) {
    if (at < done) continue;
    const rules = prefixedRules
      .get(text.slice(at, at + 3))
      ?.filter(({ prefix }) => text.startsWith(prefix, at));
    if (!rules?.[0] || BASE64_DATA.test(text.slice(Math.max(0, at - 60), at))) continue;
    const rest = text.slice(at, at + LONGEST_TOKEN);
    const hit =
      rules.map(({ rule }) => applyRule(rule, rest, at)).find(Boolean) ?? nearMiss(rules[0].prefix, rest, at);
    if (hit) hits.push(hit);
    done = hit?.end ?? at + (LONG_RUN.exec(rest)?.[0].length ?? 0);
  }
  return hits;
}
