import ignore, { type Ignore } from 'ignore';

interface Layer {
  /** The folder of the `.gitignore`, with a closing slash; '' for the root. */
  prefix: string;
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

  with(folder: string, lines: string[]): IgnoreRules {
    const patterns = lines.filter((line) => line.trim() !== '' && !line.startsWith('#'));
    if (patterns.length === 0) return this;
    const sieve = new RegExp(patterns.map(landmarkOf).join('|'));
    return new IgnoreRules([
      { prefix: folder && `${folder}/`, rules: compile().add(patterns), sieve },
      ...this.layers,
    ]);
  }

  ignores(path: string): boolean {
    for (const { prefix, rules, sieve } of this.layers) {
      const relative = path.slice(prefix.length);
      if (!sieve.test(relative)) continue;
      const { ignored, unignored } = rules.test(relative);
      if (ignored || unignored) return ignored;
    }
    return false;
  }

  /** The rules inside a folder that is entered: an overruled pattern must not hide the folder's files. */
  inside(folder: string): IgnoreRules {
    const layers = this.layers.map((layer) => {
      const relative = `${folder.slice(layer.prefix.length)}/`;
      if (!layer.sieve.test(relative) || !layer.rules.ignores(relative)) return layer;
      const exception = `!/${relative.replace(/[\\*?[\]]/g, '\\$&')}`;
      return { ...layer, rules: compile().add(layer.rules).add(exception) };
    });
    return new IgnoreRules(layers);
  }
}
