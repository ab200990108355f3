import type { Linker } from '../linker.js';
import { findTestedAnswers } from './answers.js';
import { findDrags } from './drags.js';
import { findFeatures } from './features.js';
import { findLeaks } from './leaks.js';
import type { GlobalApiSite, PageMap } from './types.js';

function findGlobalApiUses({ project }: Linker): GlobalApiSite[] {
  return [...project.scripts.values()].flatMap(({ path, apps, units, facts }) =>
    facts.globalApiUses.flatMap(({ outsideTauri = false, byPlatform = false, ...fact }) => {
      const unit = units[fact.unit];
      return unit ? { ...fact, path, apps, unit, via: [], outsideTauri, byPlatform } : [];
    }),
  );
}

export function linkPage(linker: Linker): PageMap {
  return {
    features: findFeatures(linker),
    testedAnswers: findTestedAnswers(linker),
    leaks: findLeaks(linker),
    drags: findDrags(linker),
    globalApiUses: findGlobalApiUses(linker),
  };
}
