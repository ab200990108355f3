// What Tauri decides for a call, in each window and on each platform.
import type { AppWindow, Capability, Decision } from '../../acl/types.js';
import type { Platform } from '../../model/basics.js';
import type { Call } from '../context/calls.js';

export interface Outcome {
  /** Absent when no window of the app is known. */
  window?: AppWindow;
  platform: Platform;
  decision: Decision;
}

const ON_A_WEBSITE: Decision = { verdict: 'unknown', why: 'the window shows a website' };

export function outcomesOf(
  { app, acl, invokeKey, platforms = app.platforms }: Call,
  windows: AppWindow[],
): Outcome[] {
  return platforms.flatMap((platform): Outcome[] => {
    if (windows.length === 0) return [{ platform, decision: acl.decide(invokeKey, 'main', platform) }];
    return windows
      .filter((window) => window.platforms.includes(platform))
      .map((window) => ({
        window,
        platform,
        decision:
          window.content === 'external' ? ON_A_WEBSITE : acl.decide(invokeKey, window.label, platform),
      }));
  });
}

export function isRefusal({ decision }: Pick<Outcome, 'decision'>): boolean {
  return decision.verdict === 'denied' || decision.verdict === 'not_granted';
}

export function labelsOf(outcomes: Outcome[]): string[] {
  return [...new Set(outcomes.flatMap(({ window }) => window?.label ?? []))];
}

export function allows({ grants }: Capability, invokeKey: string): boolean {
  return grants.some(({ permission }) => permission?.allows.includes(invokeKey));
}
