import ignore, { type Ignore } from 'ignore';

interface Layer {
  /** The folder of the `.gitignore`, with a closing slash; '' for the root. */
  prefix: string;
  rules: Ignore;
}

function compile(): Ignore {
  return ignore({ ignorecase: false, allowRelativePaths: true });
}

/** The `.gitignore` files in force in one folder. A folder's path ends with a slash. */
export class IgnoreRules {
  /** Innermost first. */
  constructor(private readonly layers: Layer[] = []) {}

  with(folder: string, patterns: string | string[]): IgnoreRules {
    return new IgnoreRules([
      { prefix: folder && `${folder}/`, rules: compile().add(patterns) },
      ...this.layers,
    ]);
  }

  ignores(path: string): boolean {
    for (const { prefix, rules } of this.layers) {
      const { ignored, unignored } = rules.test(path.slice(prefix.length));
      if (ignored || unignored) return ignored;
    }
    return false;
  }

  /** The rules inside a folder that is entered: an overruled pattern must not hide the folder's files. */
  inside(folder: string): IgnoreRules {
    const layers = this.layers.map(({ prefix, rules }) => {
      const relative = `${folder.slice(prefix.length)}/`;
      if (!rules.ignores(relative)) return { prefix, rules };
      const exception = `!/${relative.replace(/[\\*?[\]]/g, '\\$&')}`;
      return { prefix, rules: compile().add(rules).add(exception) };
    });
    return new IgnoreRules(layers);
  }
}
