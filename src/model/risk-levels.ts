import { RISK_LEVELS, type RiskLevel } from './basics.js';

export function riskRank(level: RiskLevel): number {
  return RISK_LEVELS.indexOf(level);
}

/** One step up or down, within the scale. */
export function shifted(level: RiskLevel, step: 1 | -1): RiskLevel {
  return RISK_LEVELS[riskRank(level) + step] ?? level;
}

export function higherLevel(a: RiskLevel, b: RiskLevel): RiskLevel {
  return riskRank(b) > riskRank(a) ? b : a;
}
