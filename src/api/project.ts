// The long-lived object as the package exports it. It is a closure, so that nothing leads from it to the map.
import { toJson } from '../explain/formats/json.js';
import { Answers } from './answers.js';
import { assertOptions } from './options.js';
import type { Project, ProjectOptions } from './types.js';

export function projectOn(options: ProjectOptions): Project {
  const answers = new Answers(options);
  return {
    root: answers.root,
    bundle: () => answers.bundle(),
    async check(scope = {}) {
      assertOptions('check', scope);
      const { counted, notes, alerts, gateFailure } = await answers.check(scope);
      for (const remark of [...notes, ...alerts]) options.onProgress?.(remark);
      if (gateFailure) throw gateFailure;
      return { findings: structuredClone(counted) };
    },
    async explain(request) {
      assertOptions('explain', request, 'target');
      return toJson(await answers.explain(request.target));
    },
    async search(query = {}) {
      assertOptions('search', query);
      return answers.search(query);
    },
    setBuffer(path, text) {
      assertOptions('setBuffer', { path, text }, 'path');
      answers.setBuffer(path, text);
    },
    watch: () => answers.watch(),
    close: () => answers.close(),
  };
}
