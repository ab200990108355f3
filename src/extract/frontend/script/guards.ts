import type { ts } from '../compiler.js';
import type { Guards } from '../facts.js';
import type { Context } from './context.js';
import { wordsOf } from './origins.js';
import { meansOutside } from './outside-tauri.js';

const PLATFORM =
  /platform|os_?type|mac_?os|is_?(?:mac|win(?!dow(?!s))|linux|android|ios|mobile|desktop)|['"`](?:darwin|windows|win32|linux|android|ios)['"`]|plugin-os|userAgent/i;

export function testsPlatform(context: Context, condition: ts.Node): boolean {
  return context.hasWords(PLATFORM) && PLATFORM.test(wordsOf(context, condition, true));
}

/** The guards of code that runs only on this outcome of the condition. */
export function guardsWhen(context: Context, condition: ts.Expression, outcome: boolean): Guards {
  let { guards } = context;
  if (meansOutside(context, condition, outcome)) guards = { ...guards, outsideTauri: true };
  if (!guards.byPlatform && testsPlatform(context, condition)) guards = { ...guards, byPlatform: true };
  return guards;
}

/** Reads code that may not run. */
export function conditionally<T>(context: Context, guards: Guards, read: () => T): T {
  const outer = context.guards;
  context.guards = guards;
  context.fn.conditionDepth++;
  const result = read();
  context.fn.conditionDepth--;
  context.guards = outer;
  return result;
}
