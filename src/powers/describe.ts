import type { Machine } from '../acl/scopes/folders.js';
import type { Platform } from '../model/basics.js';
import { type Power, POWER_KINDS } from '../model/powers.js';
import { riskRank } from '../model/risk-levels.js';
import { compareText, groupBy } from '../support/collections.js';
import { plural } from '../support/terminal.js';
import { type Line, linesOf, OWN_PAGES } from './lines.js';
import { isOnlyCounted, scopeShown, sentenceOf } from './sentences.js';
import type { Right, Source } from './types.js';

/** The first of each capability stands for them all. */
function counted(sources: Source[]): Source[] {
  return [
    ...groupBy(sources, ({ source_path, capability }) => `${source_path} ${capability}`).values(),
  ].flatMap((group) => {
    const [first] = group.toSorted((a, b) => (a.line_start ?? 0) - (b.line_start ?? 0));
    return first && group.length > 1
      ? { ...first, name: `${first.name} and ${plural(group.length - 1, 'other')}` }
      : group;
  });
}

function toPower(line: Line, platforms: readonly Platform[]): Power {
  const urls = line.origins.filter((origin) => origin !== OWN_PAGES);
  return {
    kind: line.ability.kind,
    danger: line.danger,
    text: sentenceOf(line),
    scope: scopeShown(line),
    except: line.except,
    commands: line.commands,
    grants: isOnlyCounted(line) ? counted(line.sources) : line.sources,
    platforms: platforms.every((one) => line.platforms.includes(one)) ? undefined : line.platforms,
    remote_urls: urls.length > 0 ? urls : undefined,
    remote_only: line.origins.includes(OWN_PAGES) ? undefined : true,
    condition: line.condition,
  };
}

function mostDangerousFirst(a: Power, b: Power): number {
  const order = ({ kind }: Power): number => POWER_KINDS.findIndex((one) => one === kind);
  return riskRank(b.danger) - riskRank(a.danger) || order(a) - order(b) || compareText(a.text, b.text);
}

/** Rights as powers in words. `platforms` are all those of the window. */
export function describe(
  rights: Right[],
  platforms: readonly Platform[],
  machineOn: (platform: Platform) => Machine,
): Power[] {
  return linesOf(rights, machineOn)
    .map((line) => toPower(line, platforms))
    .sort(mostDangerousFirst);
}
