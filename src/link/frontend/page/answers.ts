import type { External } from '../../values/known.js';
import type { Linker } from '../linker.js';
import { distinct, siteOf } from '../site.js';
import { receiversOf } from './results.js';
import type { AnswerSite } from './types.js';

const DIALOG_PACKAGE = /^@tauri-apps\/(?:plugin-dialog|api\/dialog)$/;

function questionOf({ from, chain: [name, ...rest] }: External): AnswerSite['asks'] | undefined {
  if (rest.length > 0 || (name !== 'confirm' && name !== 'ask')) return undefined;
  if (DIALOG_PACKAGE.test(from)) return name;
  return from === '' && name === 'confirm' ? 'window.confirm' : undefined;
}

export function findTestedAnswers({ calls }: Linker): AnswerSite[] {
  const sites = calls.external.flatMap(({ callee, trace }) => {
    const asks = questionOf(callee);
    if (!asks) return [];
    return receiversOf(trace, ({ isTested }) => isTested === true).map((tested) => ({
      ...siteOf(tested),
      asks,
    }));
  });
  return distinct(
    sites.filter(({ outsideTauri }) => !outsideTauri),
    () => '',
  );
}
