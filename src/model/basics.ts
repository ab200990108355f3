export const PLATFORMS = ['linux', 'macOS', 'windows', 'android', 'iOS'] as const;
export type Platform = (typeof PLATFORMS)[number];
export const DESKTOP_PLATFORMS: readonly Platform[] = ['linux', 'macOS', 'windows'];

/** From least to most. */
export const RISK_LEVELS = ['low', 'medium', 'high', 'critical'] as const;
export type RiskLevel = (typeof RISK_LEVELS)[number];

/** From least to most. */
export const SEVERITIES = ['info', 'warning', 'error'] as const;
export type Severity = (typeof SEVERITIES)[number];

/** Both count from 1. */
export interface Position {
  line: number;
  column: number;
}

/** `path` is relative to the root, with forward slashes. */
export interface Place extends Position {
  path: string;
}

export function placeKey({ path, line, column }: Place): string {
  return `${path}:${line}:${column}`;
}

/** A file that could not be read, wholly or in part. It becomes a finding of the same name. */
export interface Problem {
  rule: 'parse_error' | 'file_skipped';
  path: string;
  line?: number;
  column?: number;
  /** The cause. It must not quote the file's content. */
  message: string;
  remedy: string;
  /** The file is left out for what it is, as a minified library is. */
  isIntended?: boolean;
  /** It is a folder, and its files are unknown. */
  hidesFiles?: boolean;
}

/** A secret or PHI value in a file. `value` lives in memory only. */
export interface SensitiveValue extends Place {
  category: 'secret' | 'phi';
  /** Words for people, such as "social security number". */
  type: string;
  value: string;
  /** The form admits no other reading. */
  certain: boolean;
  /** Declared synthetic by the config or a comment, or probably an example: still redacted, but no finding. */
  allowed: boolean;
  /** Its file has so many findings already that it is only counted. */
  unlisted?: boolean;
  /** On a file's first finding: how many more values there are, and whether the counting was given up. */
  more?: { count: number; isLeast: boolean };
}
