import { getOrCreate } from '../../../support/collections.js';
import type { Variables } from '../bodies/variables.js';
import { isCapitalized } from '../paths.js';
import type { Cursor } from '../tokens/cursor.js';
import type { Tokens } from '../tokens/tokenize.js';
import { readTyping, type Mentions } from './expressions.js';
import { REFERENCE, UNTYPED, type Typing } from './facts.js';
import { readWrittenType } from './written.js';

/** Where a pattern gets its value from. */
interface Source {
  type?: Cursor;
  initializer?: Cursor;
  /** Under a `cfg`, the variable that is seen where the condition fails. */
  twin?: object;
}

/** Variables that are built from each other twice over would give a tree of exponential size. */
const MAX_STEPS = 60;

/** Remembers where a function's variables come from, and types them only when asked. */
export class Locals implements Mentions {
  private readonly origins = new Map<object | undefined, () => Typing>();
  private readonly mentions = new Map<Tokens, Map<number, object>>();
  private steps = 0;

  constructor(private readonly variables: Variables) {}

  /** After the pattern's variables are declared. */
  declare(pattern: Cursor, { type, initializer, twin }: Source): void {
    if (type?.done && pattern.some((text) => text === 'self')) {
      const self = pattern.peek() === '&' ? { path: REFERENCE, args: [{ path: 'Self' }] } : { path: 'Self' };
      this.origins.set(this.variables.declarationOf('self'), () => ({ by: 'type', type: self }));
      return;
    }
    const own = (): Typing => {
      if (type && !type.done) return { by: 'type', type: readWrittenType(type) };
      return initializer ? readTyping(initializer.copy(), this) : UNTYPED;
    };
    this.takeApart(pattern.copy(), twin ? () => ({ by: 'variable', options: [own(), this.of(twin)] }) : own);
  }

  /** The token at `at` names this variable. */
  mention({ tokens }: Cursor, at: number, name: string): void {
    const variable = this.variables.declarationOf(name);
    if (variable) getOrCreate(this.mentions, tokens, () => new Map<number, object>()).set(at, variable);
  }

  /** For an expression that has been read. */
  typingOf(expression: Cursor): Typing {
    this.steps = 0;
    return readTyping(expression.copy(), this);
  }

  variableAt({ tokens, at }: Cursor): Typing | undefined {
    const variable = this.mentions.get(tokens)?.get(at);
    return variable && this.of(variable);
  }

  private of(variable: object): Typing {
    const typing = ++this.steps > MAX_STEPS ? undefined : this.origins.get(variable)?.();
    return typing ? { by: 'variable', options: [typing] } : UNTYPED;
  }

  private takeApart(pattern: Cursor, whole: () => Typing): void {
    pattern.eat('mut');
    const path = pattern.path();
    if (pattern.done && !isCapitalized(path)) {
      const variable = this.variables.declarationOf(path);
      if (variable) this.origins.set(variable, whole);
    } else if (path === 'Ok' || path === 'Some') {
      this.takeApart(pattern.group(), () => ({ by: 'method', of: whole(), name: 'unwrap' }));
    } else if (pattern.peek() === '(' && !path && !pattern.some((text) => text === '..')) {
      for (const [index, part] of pattern.group().split().entries())
        this.takeApart(part, () => ({ by: 'field', of: whole(), name: String(index) }));
    }
  }
}
