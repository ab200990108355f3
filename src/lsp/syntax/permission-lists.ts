import { isSign, type Language, type Token, tokensFrom } from './tokens.js';

/** Whether the string that starts at the offset is an entry of a `permissions` list, or such an entry's identifier. */
export function isPermissionEntry(text: string, offset: number, language: Language): boolean {
  /** Each open bracket, with the key that it is the value of. */
  const open: { sign: string; key?: string }[] = [];
  let table: string | undefined;
  let [earlier, last]: (Token | undefined)[] = [];
  for (const token of tokensFrom(text, 0, language)) {
    const key = isSign(last, ':', '=') ? earlier?.text : undefined;
    if (token.end > offset) {
      if (token.start !== offset) return false;
      const [inner, outer] = [open.at(-1), open.at(-2)];
      if (key === undefined) return inner?.sign === '[' && inner.key === 'permissions';
      return key === 'identifier' && (inner ? outer?.key : table) === 'permissions';
    }
    if (isSign(token, '[', '{')) open.push({ sign: token.text, key });
    else if (isSign(token, ']', '}')) {
      const closed = open.pop();
      const isHeading = language === 'toml' && closed?.key === undefined && open.every((one) => !one.key);
      if (isHeading && last?.kind !== 'sign') table = last?.text;
    }
    [earlier, last] = [last, token];
  }
  return false;
}
