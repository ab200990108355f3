// A window's powers and least permissions in the terminal.
import compactJson from 'json-stringify-pretty-compact';
import type colors from 'picocolors';
import type { Step } from '../../map/types.js';
import { type Power, powerText } from '../../model/powers.js';
import { printable } from '../../support/terminal.js';
import { grantsOf } from './powers.js';

type Paint = ReturnType<typeof colors.createColors>;

const DANGER_COLORS = { critical: 'redBright', high: 'red', medium: 'yellow', low: 'dim' } as const;
const DANGER_WIDTH = 10;

/** They are never folded. `full` names every grant too. */
export function powersText(powers: Power[], paint: Paint, full: boolean): string {
  const lines = powers.flatMap((power) => {
    const danger = paint[DANGER_COLORS[power.danger]](power.danger.padEnd(DANGER_WIDTH));
    const grants = grantsOf(power, full).map(({ names, place }) =>
      paint.dim(`  ${' '.repeat(DANGER_WIDTH)}  ${printable(`${names}  ${place}`.trim())}`),
    );
    return [`  ${danger}${printable(powerText(power))}`, ...grants];
  });
  return [paint.bold('Powers'), ...(lines.length > 0 ? lines : ['   None.'])].join('\n');
}

export function leastText({ config, unseen }: NonNullable<Step['least']>, paint: Paint): string {
  const json = compactJson(config).split('\n');
  const remarks = unseen.map((remark) => paint.dim(printable(remark)));
  return [paint.bold('Least permissions'), ...json.map(printable), ...remarks].join('\n');
}
