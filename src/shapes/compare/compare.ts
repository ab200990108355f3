// The one comparison: what serde does with a value of one shape when it reads a type of another.
import { isUnknown, jsonKindOf, resolved } from '../inspect.js';
import { NULL } from '../shape.js';
import type { Concrete, NumberShape, Shape, UnionShape } from '../shape.js';
import { compareEnum, compareChoices } from './enums.js';
import { describeSent, expectedBy, invalidType, isCertain, isJsonInteger } from './faults.js';
import { refusal, sometimes, within } from './faults.js';
import type { Fault, Spot } from './faults.js';
import { compareObject } from './objects.js';

const MAX_DEPTH = 12;
/** Recursive types on both sides branch at every level. */
const MAX_STEPS = 20_000;

export function faultsOf(sent: Shape, wanted: Shape, start: Partial<Spot> = {}): Fault[] {
  return new Comparison().compare(sent, wanted, { path: '', depth: 0, ...start });
}

class Comparison {
  private steps = 0;
  /** The pairs that are being compared. A type that holds itself has no new faults further in. */
  private readonly open: [Concrete, Concrete][] = [];

  readonly compare = (outer: Shape, type: Shape, spot: Spot): Fault[] => {
    if (spot.depth > MAX_DEPTH || ++this.steps > MAX_STEPS) return [];
    const [sent, wanted] = [resolved(outer), resolved(type)];
    if (isUnknown(sent) || isUnknown(wanted)) return [];
    if (this.open.some(([a, b]) => a === sent && b === wanted)) return [];
    this.open.push([sent, wanted]);
    const here = withDoubts(spot, outer);
    const faults =
      sent.kind === 'union' ? this.eachOption(sent, wanted, here) : this.single(sent, wanted, here);
    this.open.pop();
    return faults;
  };

  private eachOption({ options }: UnionShape, wanted: Concrete, spot: Spot): Fault[] {
    const present = options.filter((option) => resolved(option).kind !== 'undefined');
    const results = present.map((option) => this.compare(option, wanted, spot));
    const faults = results.flat();
    if (results.every((result) => result.some(isCertain)))
      return present.length < options.length ? sometimes(faults) : faults;
    const isKept = ({ kind }: Fault): boolean =>
      kind === 'refused' ? !spot.isNarrowed : !present.some((option) => isUnknown(resolved(option)));
    const hasOthers = present.filter((option) => resolved(option).kind !== 'null').length > 1;
    return faults
      .filter(isKept)
      .flatMap((fault) =>
        sometimes([{ ...fault, isOneOption: fault.isOneOption || hasOthers || fault.path === spot.path }]),
      );
  }

  private single(given: Concrete, wanted: Concrete, spot: Spot): Fault[] {
    // An object leaves out such a key, so this is an item of a list.
    const sent = given.kind === 'undefined' ? NULL : given;
    switch (wanted.kind) {
      case 'union':
        if (!wanted.isOption || !wanted.options[0]) return compareChoices(this.compare, sent, wanted, spot);
        return sent.kind === 'null' ? [] : this.compare(sent, wanted.options[0], spot);
      case 'enum':
        return compareEnum(this.compare, sent, wanted, {
          ...spot,
          rustPlace: wanted.place ?? spot.rustPlace,
        });
      case 'object':
        return compareObject(this.compare, sent, wanted, spot);
      case 'list':
      case 'tuple':
        return this.sequence(sent, wanted, spot);
      case 'number':
        return compareNumber(sent, wanted, spot);
      case 'literal':
        return sent.kind === 'literal' && sent.value !== wanted.value
          ? refusal(spot, sent, `invalid value: ${describeSent(sent)}`)
          : sameKind(sent, wanted, spot);
      default:
        return wanted.kind === 'null' && spot.isBuffered && mayBeEmpty(sent)
          ? []
          : sameKind(sent, wanted, spot);
    }
  }

  private sequence(sent: Concrete, wanted: Concrete & { kind: 'list' | 'tuple' }, spot: Spot): Fault[] {
    const itemAt = (index: number): Shape | undefined =>
      wanted.kind === 'list' ? wanted.item : wanted.items[index];
    if (sent.kind === 'list') {
      const first = itemAt(0);
      const faults = first ? this.compare(sent.item, first, within(spot, '')) : [];
      // The list may be empty, and of a tuple's items only the first is sure to be of this type.
      return wanted.kind === 'list' ? sometimes(faults) : faults.filter(isCertain);
    }
    if (sent.kind !== 'tuple') return invalidType(spot, sent, wanted);
    const { length } = sent.items;
    if (wanted.kind === 'tuple' && length !== wanted.items.length) {
      const expected = length < wanted.items.length ? expectedBy(wanted) : 'fewer elements in array';
      return refusal(spot, sent, `invalid length ${length}, expected ${expected}`, { wanted });
    }
    return sent.items.flatMap((item, index) =>
      this.compare(item, itemAt(index) ?? item, within(spot, index)),
    );
  }
}

function withDoubts(spot: Spot, shape: Shape): Spot {
  const here = { ...spot };
  for (const end = resolved(shape); shape.kind === 'deferred' && shape.resolve() !== shape;) {
    here.isClaimed ||= shape.isClaimed;
    here.isNarrowed ||= shape.isNarrowed;
    here.mayChange ||= shape.mayChange;
    shape = end.kind === 'opaque' ? end : shape.resolve();
  }
  return here;
}

function mayBeEmpty(sent: Concrete): boolean {
  if (sent.kind === 'object') return sent.fields.every(({ presence }) => presence !== 'required');
  return sent.kind === 'list' || (sent.kind === 'tuple' && sent.items.length === 0);
}

function sameKind(sent: Concrete, wanted: Concrete, spot: Spot): Fault[] {
  return jsonKindOf(sent) === jsonKindOf(wanted) ? [] : invalidType(spot, sent, wanted);
}

function compareNumber(sent: Concrete, wanted: NumberShape, spot: Spot): Fault[] {
  const { range } = wanted;
  const outOfRange = (what: string): Fault[] =>
    refusal(spot, sent, `invalid value: ${what}, expected ${expectedBy(wanted)}`, { wanted });
  if (range && sent.kind === 'number' && (sent.above ?? -Infinity) > range[1]) return outOfRange('integer');
  if (!range || sent.kind !== 'literal' || typeof sent.value !== 'number')
    return sameKind(sent, wanted, spot);
  if (!isJsonInteger(sent.value)) return invalidType(spot, sent, wanted);
  return sent.value < range[0] || sent.value > range[1] ? outOfRange(describeSent(sent)) : [];
}
