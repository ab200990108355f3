// Checks for what an earlier stage has already found.
import type { DynamicSite } from '../../link/sites.js';
import type { Problem, SensitiveValue } from '../../model/basics.js';
import { plural } from '../../support/terminal.js';
import { causeOf } from '../causes.js';
import type { Report, RuleContext } from '../rule.js';

export function fileProblems(
  { problems }: RuleContext,
  rule: Problem['rule'],
  judge: (problem: Problem) => Partial<Report>,
): Report[] {
  return problems
    .filter((problem) => problem.rule === rule)
    .map((problem) => ({
      at: problem,
      message: problem.message,
      remedy: problem.remedy,
      identity: [],
      ...judge(problem),
    }));
}

function moreValues(more: SensitiveValue['more']): string {
  if (!more) return '';
  // Straight after "medical record number.", the count would be redacted as one.
  return ` The list leaves out ${more.isLeast ? 'at least ' : ''}${plural(more.count, 'more value')}.`;
}

export function sensitiveValues(
  { sensitive }: RuleContext,
  category: SensitiveValue['category'],
  remedy: string,
): Report[] {
  return sensitive
    .filter((found) => found.category === category && !found.allowed && !found.unlisted)
    .map(({ path, line, column, type, certain, more }) => ({
      at: { path, line, column },
      severity: certain ? 'error' : 'warning',
      message: `The file ${certain ? 'holds' : 'seems to hold'} ${category === 'phi' ? 'protected health information' : 'a secret'}: ${type}.${moreValues(more)}`,
      remedy,
      identity: [type],
      // One edit removes or allows a file of records. Each secret must be revoked on its own.
      cause: category === 'phi' ? causeOf('private file', undefined, path) : undefined,
    }));
}

/** `nouns` says, for each kind of site to report, what is not known of it. */
export function dynamicSites(
  { program }: RuleContext,
  nouns: Partial<Record<DynamicSite['what'], string>>,
  remedy: string,
): Report[] {
  return [...program.frontend.dynamic, ...program.rust.dynamic].flatMap((site) => {
    const noun = nouns[site.what];
    if (!noun || (site.apps.length === 0 && program.workspace.apps.length > 0)) return [];
    return {
      at: site,
      message: `${noun}${site.pattern ? ` "${site.pattern}"` : ''} could not be resolved, so the map leaves it out.`,
      remedy,
      identity: [site.what, site.symbol ?? '', site.pattern ?? ''],
    };
  });
}
