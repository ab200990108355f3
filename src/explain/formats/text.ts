import colors from 'picocolors';
import { printable } from '../../support/terminal.js';
import { permits } from '../access.js';
import { type Branch, Side } from '../tree.js';
import type { Access, Coverage, Explanation, Ruling, Unknown } from '../types.js';
import { headingsFor, oneLine, remarkOn, VERDICTS, windowNames } from '../wording.js';
import type { Finding, Located, Step } from '../../map/types.js';
import { placeOf } from '../../map/vocabulary.js';
import { leastText, powersText } from './window-text.js';

const MOST_STEPS = 40;
const MOST_ITEMS = 10;
const MOST_WINDOWS = 8;
const LAYER_COLORS = {
  ui: 'blue',
  ipc: 'magenta',
  http: 'cyan',
  rust: 'yellow',
  permissions: 'green',
} as const;
const SEVERITY_COLORS = { error: 'red', warning: 'yellow', info: 'blue' } as const;

interface Item {
  text: string;
  children?: Item[];
}

export interface TextOptions {
  color: boolean;
  /** Leave nothing out. */
  full: boolean;
  /** For a reader with little room: indent and draw no branches, and name only some of many windows. */
  plain?: boolean;
  /** The part of the usual number of steps and items to show, from 0 to 1. */
  scale?: number;
}

export type PartName =
  | 'target'
  | 'powers'
  | 'facts'
  | 'upstream'
  | 'downstream'
  | 'access'
  | 'tests'
  | 'findings'
  | 'unknowns'
  | 'least_permissions';

/** The sections of the text, in its order. One that does not apply is undefined or empty. */
type TextParts = Record<PartName, string | undefined>;

function indentItems(items: Item[], indent = '  '): string[] {
  return items.flatMap(({ text, children = [] }) => [indent + text, ...indentItems(children, `${indent}  `)]);
}

function drawItems(items: Item[], dim: (text: string) => string, indent = ''): string[] {
  return items.flatMap(({ text, children = [] }, at) => {
    const isLast = at === items.length - 1;
    const line = `${dim(`${indent}${isLast ? '└─' : '├─'}`)} ${text}`;
    return [line, ...drawItems(children, dim, `${indent}${isLast ? '   ' : '│  '}`)];
  });
}

class TextWriter {
  private readonly paint: ReturnType<typeof colors.createColors>;
  private isCut = false;

  constructor(private readonly options: TextOptions) {
    this.paint = colors.createColors(options.color);
  }

  parts({ target, upstream, downstream, access, tests, findings, unknowns }: Explanation): TextParts {
    const headings = headingsFor(target);
    const above = this.side(new Side(target, upstream, 'upstream'));
    const below = this.side(new Side(target, downstream, 'downstream'));
    const own = target.kind === 'command' ? access[0] : undefined;
    const rulings = own?.rulings.map((ruling) => this.ruling(ruling));
    const facts = (target.facts ?? []).map(
      ({ label, value }) => `  ${this.paint.dim(`${printable(label)}:`)} ${printable(oneLine(value))}`,
    );
    return {
      target: [this.step(target), ...(target.powers ? [] : facts)].join('\n'),
      powers: target.powers && powersText(target.powers, this.paint, this.options.full),
      facts: target.powers && facts.join('\n'),
      upstream: this.section(headings.upstream, above, headings.unreached),
      downstream: this.section(
        headings.downstream,
        below,
        target.kind === 'event' ? 'No listener was found.' : undefined,
      ),
      access: this.section('Access', rulings ?? this.some(access, (one) => this.access(one))),
      tests: this.section(
        'Tests',
        this.some(tests, (test) => this.test(test)),
        'None was found.',
      ),
      findings: this.section(
        'Findings',
        this.some(findings, (finding) => this.finding(finding)),
        'None.',
      ),
      unknowns: this.section(
        'Unknowns',
        this.some(unknowns, (unknown) => this.unknown(unknown)),
      ),
      least_permissions: target.least && leastText(target.least, this.paint),
    };
  }

  write(explanation: Explanation): string {
    const parts = Object.values(this.parts(explanation));
    const hint = this.isCut && this.paint.dim('Add --verbose to see what is left out.');
    return [...parts, hint].filter(Boolean).join('\n\n');
  }

  /** Without items it says `whenEmpty`, or is left out. */
  private section(heading: string, items: Item[], whenEmpty?: string): string | undefined {
    const drawn = this.options.plain ? indentItems(items) : drawItems(items, this.paint.dim);
    const lines = items.length > 0 ? drawn : whenEmpty && [`   ${whenEmpty}`];
    return lines ? [this.paint.bold(heading), ...lines].join('\n') : undefined;
  }

  private most(usual: number): number {
    const { full, scale = 1 } = this.options;
    return full ? Infinity : Math.ceil(usual * scale);
  }

  private some<T>(values: T[], toItem: (value: T) => Item): Item[] {
    const shown = values.slice(0, this.most(MOST_ITEMS));
    return [...shown.map(toItem), ...this.more(values.length - shown.length)];
  }

  private more(count: number): Item[] {
    this.isCut ||= count > 0;
    return count > 0 ? [{ text: this.paint.dim(`… ${count} more`) }] : [];
  }

  private place(located: Located): string {
    return located.path ? `  ${this.paint.dim(printable(placeOf(located)))}` : '';
  }

  private step(step: Step, ...remarks: (string | undefined)[]): string {
    const said = [step.note, ...remarks].filter(Boolean).join('; ');
    const kind = this.paint[LAYER_COLORS[step.layer]](step.kind);
    return `${kind} ${this.paint.bold(printable(step.name))}${this.place(step)}${said && `  (${printable(said)})`}`;
  }

  /** A tree that must be cut has no room for second ways to a step. */
  private side(side: Side): Item[] {
    const most = this.most(MOST_STEPS);
    return this.branches(side.cut(most), side.size <= most);
  }

  private branches({ children, crossings, hidden }: Branch, isWhole: boolean): Item[] {
    return [
      ...children.map((child) => ({
        text: this.step(child.step, child.hop && remarkOn(child.hop)),
        children: this.branches(child, isWhole),
      })),
      ...(isWhole ? crossings : []).map((hop) => ({ text: this.step(hop.far, remarkOn(hop), 'repeated') })),
      ...this.more(hidden),
    ];
  }

  private ruling(ruling: Ruling): Item {
    const { verdict, permission, capability, windows, why } = ruling;
    const color = permits(ruling) ? 'green' : verdict === 'unknown' ? 'yellow' : 'red';
    const names = windowNames(ruling, this.options.plain ? this.most(MOST_WINDOWS) : Infinity);
    const where = windows.length > 0 ? ` in ${printable(names)}` : '';
    const granting = capability ? [{ text: this.step(capability) }] : [];
    return {
      text: `${this.paint[color](VERDICTS[verdict])}${where}${why ? `: ${printable(why)}` : ''}`,
      children: permission && [{ text: this.step(permission), children: granting }],
    };
  }

  private access({ command, rulings }: Access): Item {
    return {
      text: this.paint.bold(printable(command)),
      children: rulings.map((ruling) => this.ruling(ruling)),
    };
  }

  private test({ path, relation, step }: Coverage): Item {
    return { text: `${printable(path)}  ${this.paint.dim(`${relation} ${printable(step.name)}`)}` };
  }

  private finding(finding: Finding): Item {
    const { severity, rule, message, fix } = finding;
    const heading = this.paint[SEVERITY_COLORS[severity]](`${severity} ${printable(rule)}`);
    const details = [printable(message), ...(fix ? [`${this.paint.green('fix:')} ${printable(fix)}`] : [])];
    return { text: `${heading}${this.place(finding)}`, children: details.map((text) => ({ text })) };
  }

  private unknown(unknown: Unknown): Item {
    return { text: `${printable(unknown.message)}${this.place(unknown)}` };
  }
}

export function toText(explanation: Explanation, options: TextOptions): string {
  return new TextWriter(options).write(explanation);
}

export function toTextParts(explanation: Explanation, options: TextOptions): TextParts {
  return new TextWriter(options).parts(explanation);
}
