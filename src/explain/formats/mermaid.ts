import { addTo, getOrCreate } from '../../support/collections.js';
import { printable } from '../../support/terminal.js';
import { type Branch, branchesOf, type Trees } from '../tree.js';
import type { Hop } from '../types.js';
import { type Layer, LAYERS, type Step } from '../../map/types.js';

const LONGEST_LABEL = 80;

/** Mermaid reads syntax, Markdown, HTML and directives inside a label, so all but plain characters become entities. */
function escape(text: string): string {
  const characters = [...printable(text)];
  const shown =
    characters.length > LONGEST_LABEL ? ['…', ...characters.slice(1 - LONGEST_LABEL)] : characters;
  return (
    shown
      .join('')
      .replace(
        /[^\p{L}\p{N} ./_…-]|(?<![\p{L}\p{N}])_|_(?![\p{L}\p{N}])/gu,
        (char) => `#${char.codePointAt(0)};`,
      )
      // Formulas and icons are found after the entities are read, so an invisible joiner breaks their signs.
      .replace(/#36;(?=#36;)|#58;(?=fa-)/g, '$&#8288;')
      // The lexer takes any line that holds "direction LR" for that statement.
      .replace(/(?<=direction) /g, '#32;')
  );
}

function labelOf(step: Step): string {
  const place = step.path ? `<br/>${escape(step.path)}${step.line ? `:${step.line}` : ''}` : '';
  return `${step.kind} ${escape(step.name)}${place}`;
}

function arrowOf({ guess, relation }: Hop): string {
  if (guess !== undefined) return '-.->';
  return relation === 'denied_by' ? '--x' : '-->';
}

class Flowchart {
  private readonly names = new Map<Step, string>();
  private readonly boxes = new Map<Layer, string[]>();
  private readonly arrows = new Set<string>();
  private folds = 0;

  constructor(private readonly target: Step) {
    this.nameOf(target);
  }

  add(tree: Branch, side: keyof Trees): void {
    const join = (near: string, arrow: string, far: string): void => {
      this.arrows.add(side === 'upstream' ? `${far} ${arrow} ${near}` : `${near} ${arrow} ${far}`);
    };
    for (const { step, hop, crossings, hidden } of branchesOf(tree)) {
      for (const one of hop ? [hop, ...crossings] : crossings)
        join(this.nameOf(one.near), arrowOf(one), this.nameOf(one.far));
      if (hidden === 0) continue;
      const fold = `more${this.folds++}`;
      addTo(
        this.boxes,
        side === 'upstream' && step.layer !== 'permissions' ? 'ui' : step.layer,
        `${fold}(["${hidden} more"])`,
      );
      join(this.nameOf(step), '-->', fold);
    }
  }

  lines(): string[] {
    const groups = Object.entries(LAYERS).flatMap(([layer, title]) => {
      const boxes = this.boxes.get(layer as Layer);
      return boxes ? [`subgraph ${layer}["${title}"]`, ...boxes.map((box) => `  ${box}`), 'end'] : [];
    });
    const entry = [
      'classDef entry stroke:#d9480f,stroke-width:3px',
      `class ${this.nameOf(this.target)} entry`,
    ];
    return ['flowchart LR', ...[...groups, ...this.arrows, ...entry].map((line) => `  ${line}`)];
  }

  private nameOf(step: Step): string {
    return getOrCreate(this.names, step, () => {
      const name = `n${this.names.size}`;
      addTo(
        this.boxes,
        step.layer,
        step === this.target ? `${name}[["${labelOf(step)}"]]` : `${name}["${labelOf(step)}"]`,
      );
      return name;
    });
  }
}

export function toMermaid({ upstream, downstream }: Trees): string {
  const chart = new Flowchart(upstream.step);
  chart.add(upstream, 'upstream');
  chart.add(downstream, 'downstream');
  return chart.lines().join('\n');
}
