import { SEVERITIES, type Severity } from '../../model/basics.js';

export function rankOf(severity: Severity): number {
  return SEVERITIES.indexOf(severity);
}
