import type { Power, PowerKind } from '../model/powers.js';
import type { ArtifactDraft, DraftFields, Drafts, Risk } from '../model/drafts.js';
import { EFFECTS } from '../model/effects.js';
import type { EdgeType } from '../model/kinds.js';
import { higherLevel } from '../model/risk-levels.js';
import type { Settings } from '../model/settings.js';
import { getOrCreate, groupBy } from '../support/collections.js';
import { splitWords } from '../support/words.js';

const LEADS_TO: ReadonlySet<EdgeType> = new Set([
  'calls',
  'declares',
  'uses_hook',
  'calls_api_wrapper',
  'uses_transport',
  'calls_http_route',
  'contains',
  'invokes',
  'invokes_plugin_command',
]);

const POWER_REASONS: Record<PowerKind, string> = {
  program: 'may run programs',
  write_files: 'may write files',
  read_files: 'may read files',
  open: 'may open files or links',
  network: 'may reach the network',
  remote_origin: EFFECTS.open_to_remote.reason,
  csp: 'has a weak or no CSP',
  secrets: 'may use secrets',
  update: 'may install updates',
  database: 'may use a database',
  device: 'may use the device',
  app_command: "may call the app's risky commands",
  plugin: "may call a third-party plugin's commands",
  other: 'may control the app',
};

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

function ownWords(fields: DraftFields): string[] {
  const { name, invoke_key, event_name, normalized_path, comments = [], parameters = [] } = fields;
  const inputs = parameters.flatMap((parameter) =>
    parameter.role === 'injected' ? [] : [parameter.name, parameter.type],
  );
  return [name, invoke_key, event_name, normalized_path, ...inputs, ...comments].filter(
    (text) => text !== undefined,
  );
}

/** The artifacts that have an effect or send a request, and the code that leads to them. */
function findActing({ artifacts, edges }: Pick<Drafts, 'artifacts' | 'edges'>): Set<ArtifactDraft> {
  const edgesTo = groupBy(
    edges.filter(({ type }) => LEADS_TO.has(type)),
    ({ to }) => to,
  );
  const acting = new Set(
    artifacts.filter(({ kind, effects }) => effects?.length || kind === 'frontend_http_endpoint'),
  );
  for (const draft of acting) for (const { from } of edgesTo.get(draft) ?? []) acting.add(from);
  return acting;
}

/** A power's own text is long, and holds text from the repository. */
function riskOfPower({ kind, danger }: Power): Risk {
  const reason = POWER_REASONS[kind as PowerKind];
  return { level: danger, reasons: danger === 'low' ? [] : [reason] };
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
export function assessRisk(
  drafts: Pick<Drafts, 'artifacts' | 'edges'>,
  { risk }: Pick<Settings, 'risk'>,
): void {
  const { artifacts } = drafts;
  const keywordsIn = keywordFinder(risk.highKeywords);
  const acting = findActing(drafts);
  for (const draft of artifacts) {
    const { source_path: path, powers } = draft.fields;
    // A file's path says what its skeletons and tooltips belong to, and not what they do.
    const texts = [...ownWords(draft.fields), ...(path !== undefined && acting.has(draft) ? [path] : [])];
    const own = ownRisk(draft, [...new Set(texts.flatMap(keywordsIn))], risk.criticalKinds);
    draft.risk = powers ? riskiest([own, ...powers.map(riskOfPower)]) : own;
  }
  for (const flow of artifacts) {
    if (flow.steps) flow.risk = riskiest([flow, ...flow.steps].flatMap((step) => step.risk ?? []));
  }
}
