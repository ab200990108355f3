import ignore, { type Ignore } from 'ignore';
import type { Surroundings } from '../../file-source/source.js';

interface Layer {
  /** A path as this `.gitignore` sees it. */
  relative(path: string): string;
  rules: Ignore;
  /** Passes every path that a rule matches. One test of this saves a test of each rule for most paths. */
  sieve: RegExp;
}

function compile(): Ignore {
  return ignore({ ignorecase: false, allowRelativePaths: true });
}

/** The plain text that a pattern ends with, or else the longest that it holds. */
function landmarkOf(pattern: string): string {
  if (pattern.includes('\\')) return '';
  const body = pattern.trim().replace(/^!/, '').replace(/\/$/, '');
  const [opening, closing] = [body.indexOf('['), body.lastIndexOf(']')];
  const simple =
    opening < 0 ? body : `${body.slice(0, opening)}*${closing > opening ? body.slice(closing + 1) : ''}`;
  const pieces = simple.split(/[*?/]/).map((piece) => piece.replace(/[^\w\s]/g, '\\$&'));
  const last = pieces.at(-1);
  return last ? `${last}/?$` : pieces.reduce((a, b) => (b.length > a.length ? b : a));
}

/** The `.gitignore` files in force in one folder, asked about its own entries. A folder's path ends with a slash. */
export class IgnoreRules {
  /** Innermost first. */
  constructor(private readonly layers: Layer[] = []) {}

  /** The rules from above the root. Those that hide the root itself are dropped, as it was asked for. */
  static around({ steps }: Surroundings): IgnoreRules {
    const names = steps.map(({ name }) => `${name}/`);
    const rules = steps.reduce((outer, { gitignore }, at) => {
      const way = names.slice(at).join('');
      return outer.add((path) => way + path, gitignore.split('\n'));
    }, new IgnoreRules());
    const hidesRoot = rules.layers.some((layer) => layer.rules.ignores(layer.relative('')));
    return hidesRoot ? new IgnoreRules() : rules;
  }

  with(folder: string, lines: string[]): IgnoreRules {
    return this.add((path) => path.slice(folder ? folder.length + 1 : 0), lines);
  }

  private add(relative: Layer['relative'], lines: string[]): IgnoreRules {
    const patterns = lines.filter((line) => line.trim() !== '' && !line.startsWith('#'));
    if (patterns.length === 0) return this;
    const sieve = new RegExp(patterns.map(landmarkOf).join('|'));
    return new IgnoreRules([{ relative, rules: compile().add(patterns), sieve }, ...this.layers]);
  }

  ignores(path: string): boolean {
    for (const layer of this.layers) {
      const relative = layer.relative(path);
      if (!layer.sieve.test(relative)) continue;
      const { ignored, unignored } = layer.rules.test(relative);
      if (ignored || unignored) return ignored;
    }
    return false;
  }

  /** The rules inside a folder that is entered: an overruled pattern must not hide the folder's files. */
  inside(folder: string): IgnoreRules {
    const layers = this.layers.map((layer) => {
      const relative = `${layer.relative(folder)}/`;
      if (!layer.sieve.test(relative) || !layer.rules.ignores(relative)) return layer;
      const exception = `!/${relative.replace(/[\\*?[\]]/g, '\\$&')}`;
      return { ...layer, rules: compile().add(layer.rules).add(exception) };
    });
    return new IgnoreRules(layers);
  }
}
