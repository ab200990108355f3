import { SEVERITIES, type Severity } from './basics.js';

export function rankOf(severity: Severity): number {
  return SEVERITIES.indexOf(severity);
}
