// Serde's attributes on a type, a variant or a field.
import type { Attribute } from '../../../extract/rust/facts.js';
import { isTestOnly } from '../../../extract/rust/items/attributes.js';
import { lastSegment } from '../../../extract/rust/paths.js';
import type { Direction } from '../../../shapes/shape.js';

export class SerdeOptions {
  /** Some of them stand under a `cfg_attr` that may not hold. */
  readonly areUnsure: boolean;
  /** It has an attribute of another crate that writes serde's, such as `serde_as`. */
  readonly areGenerated: boolean;
  private readonly options: Attribute['options'];

  /** `deriveWhen` is the condition of the derive itself, which must hold for the type to cross at all. */
  constructor(
    attributes: Attribute[] | undefined,
    private readonly direction: Direction,
    deriveWhen: string | undefined,
  ) {
    const active = (attributes ?? []).filter(({ when }) => !when || !isTestOnly([when]));
    const own = active.filter(({ path }) => path === 'serde');
    this.options = own.flatMap(({ options }) => options);
    this.areUnsure = own.some(({ when }) => when && when !== 'not(test)' && when !== deriveWhen);
    this.areGenerated = active.some(({ path }) => /^serde./.test(lastSegment(path)));
  }

  has(...keys: string[]): boolean {
    return this.options.some(([key]) => keys.includes(key));
  }

  all(name: string): string[] {
    return this.options.flatMap(([key, value]) => (key === name ? (value ?? []) : []));
  }

  /** The value for this direction, also from `rename(serialize = "…", deserialize = "…")`. */
  value(key: string): string | undefined {
    return this.all(`${key}.${this.verb}`)[0] ?? this.all(key)[0];
  }

  get isSkipped(): boolean {
    return this.has('skip', this.direction === 'input' ? 'skip_deserializing' : 'skip_serializing');
  }

  /** A function of the app's decides the shape. */
  get isCustom(): boolean {
    return this.has('with', `${this.verb}_with`);
  }

  private get verb(): string {
    return this.direction === 'input' ? 'deserialize' : 'serialize';
  }
}
