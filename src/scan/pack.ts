// Facts as the cache and the threads exchange them. They are a million small objects, which this form reads
// in half the time and memory of JSON.
import type { Value } from '../extract/values.js';

export interface Packed {
  /** Each holds a tag in its low bits, and a number above them. */
  words: Int32Array;
  /** The JSON of `Tables`. */
  tables: string;
}

/** The texts and other values that a word cannot hold, and the lists of keys that objects have. */
type Tables = [atoms: unknown[], shapes: string[][]];

const TAG_BITS = 3;
const [NUMBER, ATOM, ARRAY, OBJECT, BINDING, CALL, MEMBER] = [0, 1, 2, 3, 4, 5, 6];
const LARGEST_NUMBER = 2 ** (31 - TAG_BITS) - 1;

interface ShapeNode {
  index?: number;
  next: Map<string, ShapeNode>;
}

class Packer {
  readonly words: number[] = [];
  readonly atoms = new Map<unknown, number>();
  readonly shapes: string[][] = [];
  private readonly shapeTree: ShapeNode = { next: new Map() };

  write(data: unknown): void {
    if (typeof data === 'number' && (data & LARGEST_NUMBER) === data) this.word(NUMBER, data);
    else if (typeof data !== 'object' || data === null) this.atom(data);
    else if (Array.isArray(data)) {
      this.word(ARRAY, data.length);
      for (const item of data) this.write(item);
    } else if (!this.writeCommonValue(data as Exclude<Value, string>))
      this.object(data as Record<string, unknown>);
  }

  private word(tag: number, payload: number): void {
    this.words.push((payload << TAG_BITS) | tag);
  }

  private atom(atom: unknown): void {
    let index = this.atoms.get(atom);
    if (index === undefined) this.atoms.set(atom, (index = this.atoms.size));
    this.word(ATOM, index);
  }

  private writeCommonValue(value: Exclude<Value, string>): boolean {
    if (value.kind === 'binding') this.word(BINDING, value.binding);
    else if (value.kind === 'call') this.word(CALL, value.call);
    else if (value.kind === 'member') {
      this.word(MEMBER, 0);
      this.write(value.of);
      this.write(value.key);
    } else return false;
    return true;
  }

  private object(object: Record<string, unknown>): void {
    const at = this.words.push(0) - 1;
    let shape = this.shapeTree;
    for (const key in object) {
      if (object[key] === undefined) continue;
      let next = shape.next.get(key);
      if (!next) shape.next.set(key, (next = { next: new Map() }));
      shape = next;
      this.write(object[key]);
    }
    shape.index ??= this.shapes.push(Object.keys(object).filter((key) => object[key] !== undefined)) - 1;
    this.words[at] = (shape.index << TAG_BITS) | OBJECT;
  }
}

/** Takes what JSON takes, and drops undefined fields as JSON does. */
export function pack(data: unknown): Packed {
  const packer = new Packer();
  packer.write(data);
  const tables: Tables = [[...packer.atoms.keys()], packer.shapes];
  return { words: new Int32Array(packer.words), tables: JSON.stringify(tables) };
}

// Nothing changes a value, so all files share these.
const bindings: Value[] = [];
const calls: Value[] = [];

class Unpacker {
  private at = 0;

  constructor(
    private readonly words: Int32Array,
    private readonly atoms: unknown[],
    private readonly shapes: string[][],
  ) {}

  read(): unknown {
    const word = this.words[this.at++] ?? 0;
    const payload = word >> TAG_BITS;
    switch (word & ((1 << TAG_BITS) - 1)) {
      case NUMBER:
        return payload;
      case ATOM:
        return this.atoms[payload];
      case BINDING:
        while (bindings.length <= payload) bindings.push({ kind: 'binding', binding: bindings.length });
        return bindings[payload];
      case CALL:
        while (calls.length <= payload) calls.push({ kind: 'call', call: calls.length });
        return calls[payload];
      case MEMBER:
        return { kind: 'member', of: this.read(), key: this.read() };
      case ARRAY: {
        const items = new Array<unknown>(payload);
        for (let index = 0; index < payload; index++) items[index] = this.read();
        return items;
      }
      default: {
        const object: Record<string, unknown> = {};
        const keys = this.shapes[payload] ?? [];
        for (let index = 0; index < keys.length; index++) object[keys[index] ?? ''] = this.read();
        return object;
      }
    }
  }
}

export function unpack({ words, tables }: Packed): unknown {
  return new Unpacker(words, ...(JSON.parse(tables) as Tables)).read();
}
