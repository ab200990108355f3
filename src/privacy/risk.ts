import { RISK_LEVELS, type RiskLevel } from '../model/basics.js';
import type { ArtifactDraft, DraftFields, Drafts, Risk } from '../model/drafts.js';
import { EFFECTS } from '../model/effects.js';
import type { Settings } from '../model/settings.js';
import { getOrCreate } from '../support/collections.js';
import { splitWords } from '../support/words.js';

export function higherLevel(a: RiskLevel, b: RiskLevel): RiskLevel {
  return RISK_LEVELS.indexOf(b) > RISK_LEVELS.indexOf(a) ? b : a;
}

function singularAndPlurals(phrase: string): string[] {
  return [phrase, `${phrase}s`, `${phrase}es`, phrase.replace(/is$/, 'es').replace(/y$/, 'ies')];
}

/** Gives the keywords that a text holds as whole words, in any naming style. */
function keywordFinder(keywords: readonly string[]): (text: string) => string[] {
  const entries = keywords
    .map((keyword) => ({ keyword, words: splitWords(keyword) }))
    .filter(({ words }) => words.length > 0)
    .map(({ keyword, words }) => ({
      keyword,
      stem: words[0]?.replace(/(?<=..)(?:is|y)$/, ''),
      forms: singularAndPlurals(words.join(' ')).map((form) => ` ${form} `),
    }));
  const anyStem = new RegExp(entries.map(({ stem }) => stem).join('|'), 'i');
  const results = new Map<string, string[]>();
  return (text) =>
    getOrCreate(results, text, () => {
      if (!anyStem.test(text)) return [];
      // `MRNs` would split into `mr` and `ns`.
      const words = ` ${splitWords(text.replace(/(?<=[A-Z]{2})s(?![a-z])/g, '')).join(' ')} `;
      return entries
        .filter(({ forms }) => forms.some((form) => words.includes(form)))
        .map(({ keyword }) => keyword);
    });
}

function describingTexts(fields: DraftFields): string[] {
  const {
    name,
    invoke_key,
    event_name,
    normalized_path,
    source_path,
    comments = [],
    parameters = [],
  } = fields;
  const inputs = parameters.flatMap((parameter) =>
    parameter.role === 'injected' ? [] : [parameter.name, parameter.type],
  );
  return [name, invoke_key, event_name, normalized_path, source_path, ...inputs, ...comments].filter(
    (text) => text !== undefined,
  );
}

function ownRisk(
  { kind, effects = [] }: ArtifactDraft,
  keywords: string[],
  criticalKinds: readonly string[],
): Risk {
  const done = [...new Set(effects)].map((effect) => EFFECTS[effect]);
  const reasons = [...keywords.map((keyword) => `${keyword} keyword`), ...done.map(({ reason }) => reason)];
  if (criticalKinds.includes(kind))
    return { level: 'critical', reasons: [...reasons, `${kind} is a critical kind`] };
  const movesSensitiveData =
    keywords.length > 0 && done.some((effect) => criticalKinds.includes(effect.kind));
  const actsForRemotePages = effects.includes('open_to_remote') && done.length > 1;
  if (movesSensitiveData || actsForRemotePages) return { level: 'critical', reasons };
  return {
    level: done.map(({ level }) => level).reduce(higherLevel, keywords.length > 0 ? 'high' : 'low'),
    reasons,
  };
}

/** The highest level of all, with the reasons of those that reach it. */
export function riskiest(risks: readonly Risk[]): Risk {
  const level = risks.map((risk) => risk.level).reduce(higherLevel, 'low');
  return {
    level,
    reasons: [...new Set(risks.flatMap((risk) => (risk.level === level ? risk.reasons : [])))],
  };
}

/** Sets the risk of every artifact. */
export function assessRisk({ artifacts }: Pick<Drafts, 'artifacts'>, { risk }: Pick<Settings, 'risk'>): void {
  const keywordsIn = keywordFinder(risk.highKeywords);
  for (const draft of artifacts) {
    const keywords = [...new Set(describingTexts(draft.fields).flatMap(keywordsIn))];
    draft.risk = ownRisk(draft, keywords, risk.criticalKinds);
  }
  for (const flow of artifacts) {
    if (flow.steps) flow.risk = riskiest([flow, ...flow.steps].flatMap((step) => step.risk ?? []));
  }
}
