import { expect, test } from 'vitest';
import { platformsOfCfg, platformsOfTarget } from '../../src/support/cfg.js';

const ALL = 'linux macOS windows android iOS';

test.each([
  ['windows', 'windows'],
  ['cfg(unix)', 'linux macOS android iOS'],
  ['desktop', 'linux macOS windows'],
  ['target_os = "macos"', 'macOS'],
  ['target_vendor="apple"', 'macOS iOS'],
  ['not(any(target_os = "android", target_os = "ios",))', 'linux macOS windows'],
  ['all(mobile, feature = "scan")', 'android iOS'],
  ['any(windows, feature = "scan")', ALL],
  ['not(feature = "scan")', ALL],
  ['not(all(windows, debug_assertions))', ALL],
  ['target_arch = "wasm32"', ''],
  ['any()', ''],
  ['all(windows', 'windows'],
  ['', ALL],
])('cfg %s holds on: %s', (expression, platforms) =>
  expect(platformsOfCfg(expression).join(' ')).toBe(platforms),
);

test('survives any depth', () => expect(platformsOfCfg('all('.repeat(50_000))).toHaveLength(5));

test.each([
  ['aarch64-linux-android', 'android'],
  ['x86_64-unknown-linux-gnu', 'linux'],
  ['aarch64-apple-darwin', 'macOS'],
  ['aarch64-apple-ios-sim', 'iOS'],
  ['x86_64-pc-windows-msvc', 'windows'],
  ['cfg(windows)', 'windows'],
])('target %s is %s', (target, platform) => expect(platformsOfTarget(target)).toEqual([platform]));
