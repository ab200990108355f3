import { type Platform, PLATFORMS } from '../model/basics.js';

/** `undefined` is a condition that the platform does not decide, such as a feature. */
type Truth = boolean | undefined;
type Condition = (platform: Platform) => Truth;

const MAX_DEPTH = 64;
const TOKEN = /"[^"]*"|\w+|[(),=]/g;

const isMobile = (platform: Platform): boolean => platform === 'android' || platform === 'iOS';

function vendorOf(platform: Platform): string {
  if (platform === 'macOS' || platform === 'iOS') return 'apple';
  return platform === 'windows' ? 'pc' : 'unknown';
}

function holdsOn(platform: Platform, name: string, value: string | undefined): Truth {
  const family = platform === 'windows' ? 'windows' : 'unix';
  if (value === undefined) {
    if (name === 'unix' || name === 'windows') return family === name;
    // Tauri's build script defines these two.
    if (name === 'desktop' || name === 'mobile') return isMobile(platform) === (name === 'mobile');
    return name === 'true' || name === 'false' ? name === 'true' : undefined;
  }
  if (name === 'target_os') return value === platform.toLowerCase();
  if (name === 'target_family') return value === family;
  if (name === 'target_vendor') return value === vendorOf(platform);
  if (name === 'target_arch' && value.startsWith('wasm')) return false;
  if (name === 'target_env' && value === 'msvc' && platform !== 'windows') return false;
  return undefined;
}

function combine(operator: string, truths: Truth[]): Truth {
  if (operator === 'not') return truths[0] === undefined ? undefined : !truths[0];
  if (operator !== 'any' && operator !== 'all' && operator !== 'cfg') return undefined;
  const decisive = operator === 'any';
  if (truths.includes(decisive)) return decisive;
  return truths.includes(undefined) ? undefined : !decisive;
}

function parse(expression: string): Condition {
  const tokens = expression.match(TOKEN) ?? [];
  let at = 0;

  function condition(depth: number): Condition {
    const name = tokens[at++] ?? '';
    if (tokens[at] === '=') {
      const value = tokens[at + 1]?.slice(1, -1);
      at += 2;
      return (platform) => holdsOn(platform, name, value);
    }
    if (tokens[at] !== '(' || depth > MAX_DEPTH) return (platform) => holdsOn(platform, name, undefined);
    const operands: Condition[] = [];
    for (at++; at < tokens.length && tokens[at] !== ')';) {
      if (tokens[at] === ',') at++;
      else operands.push(condition(depth + 1));
    }
    at++;
    return (platform) =>
      combine(
        name,
        operands.map((operand) => operand(platform)),
      );
  }
  return condition(0);
}

/**
 * The platforms on which a Rust `cfg` expression can hold, given with or without its `cfg(…)`.
 * What the platform does not decide (a feature, `test`) may go either way.
 */
export function platformsOfCfg(expression: string): Platform[] {
  const condition = parse(expression);
  return PLATFORMS.filter((platform) => condition(platform) !== false);
}

/** The platforms of a key of Cargo's `[target]` table: a `cfg(…)` or a target triple. */
export function platformsOfTarget(target: string): Platform[] {
  if (target.includes('(')) return platformsOfCfg(target);
  // An Android triple also says "linux".
  if (target.includes('android')) return ['android'];
  return PLATFORMS.filter((platform) =>
    target.includes(platform === 'macOS' ? 'darwin' : platform.toLowerCase()),
  );
}
