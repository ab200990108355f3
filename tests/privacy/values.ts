// Made-up values. They are assembled at run time, so that no file holds anything shaped like a secret or a record.
import { bytesOf } from '../../src/privacy/files/content.js';
import { searchFile } from '../../src/privacy/files/search.js';
import { findSensitiveValues, MOST_REMEMBERED } from '../../src/privacy/find.js';

const UPPER = 'ABCDEFGHIJKLMNOPQRSTUVWXYZ';

export function valueMaker(seed: number) {
  let state = seed;
  const next = (bound: number) => (state = (state * 48271) % 2147483647) % bound;
  const draw = (alphabet: string, length: number) =>
    Array.from({ length }, () => alphabet[next(alphabet.length)]).join('');
  const token = (length: number) => draw(`${UPPER}${UPPER.toLowerCase()}0123456789`, length);
  const digits = (length: number) => draw('1357', 1) + draw('2468', 1) + draw('123456789', length - 2);
  const word = () =>
    draw('BDKMRTV', 1) + draw('aeio', 1) + draw('lnrs', 1) + draw('dkv', 1) + draw('aeo', 1) + draw('lnr', 1);
  const encode = (value: object) => Buffer.from(JSON.stringify(value)).toString('base64url');
  return {
    draw,
    token,
    digits,
    word,
    hex: (length: number) => draw('0123456789abcdef', length),
    github: () => ['ghp', token(36)].join('_'),
    aws: () => `${'AK'}IA${draw(`${UPPER}234567`, 16)}`,
    jwt: (claims: object = { sub: digits(8) }) =>
      [encode({ alg: 'HS256' }), encode(claims), token(43)].join('.'),
    pem: (lineEnd = '\n') => {
      const mark = (edge: string) => `-----${edge} RSA ${'PRIVATE'} KEY-----`;
      return [mark('BEGIN'), token(64), token(64), `${token(30)}==`, mark('END')].join(lineEnd);
    },
    ssn: () => [digits(3), digits(2), digits(4)].join('-'),
    nhs(): string {
      const body = digits(9);
      const check =
        (11 - ([...body].reduce((sum, digit, at) => sum + Number(digit) * (10 - at), 0) % 11)) % 11;
      return check === 10 ? this.nhs() : `${body}${check}`;
    },
    name: () => `${word()} ${word()}`,
    born: () => `19${digits(2)}-0${1 + next(9)}-1${next(10)}`,
    phone: () => `(${digits(3)}) ${digits(3)}-${digits(4)}`,
    email: () => `${word()}.${word()}@mailbox.org`.toLowerCase(),
    address: () => `${digits(3)} ${word()} Street`,
  };
}

export const SETTINGS = {
  scan: { redactSecrets: true, detectPhi: true },
  privacy: { allowPaths: [] as string[] },
};

/** The values that become findings. */
export function reported(text: string, path = 'src/code.ts'): string[] {
  return findSensitiveValues(path, text, SETTINGS).flatMap(({ allowed, value }) => (allowed ? [] : value));
}

/** Searches a file of any format. */
export function search(path: string, content: string | Buffer, room = MOST_REMEMBERED) {
  return searchFile(path, bytesOf(Buffer.from(content)), SETTINGS, room);
}

export async function reportedIn(path: string, content: string | Buffer): Promise<string[]> {
  return (await search(path, content)).values.flatMap(({ allowed, value }) => (allowed ? [] : value));
}

/** A template in which every `${value}` is expected to be found. */
export function planted(parts: TemplateStringsArray, ...values: string[]) {
  return { text: String.raw({ raw: parts }, ...values), values };
}
