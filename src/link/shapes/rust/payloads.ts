// The shape of an expression that Rust sends.
import type { RustCall } from '../../../extract/rust/facts.js';
import { lastSegment } from '../../../extract/rust/paths.js';
import type { Written } from '../../../extract/rust/wire/facts.js';
import { resolved } from '../../../shapes/inspect.js';
import { requiredField, unionOf } from '../../../shapes/make.js';
import { OPAQUE } from '../../../shapes/shape.js';
import type { Shape } from '../../../shapes/shape.js';
import type { Code } from '../../rust/code.js';
import { placeOf } from '../../rust/files.js';
import type { RustFile } from '../../rust/files.js';
import type { FunctionDefinition, TypeDefinition } from '../../rust/language/definitions.js';
import { implOf } from '../../rust/language/methods.js';
import type { Call } from '../../values/known.js';
import type { Caller, Trace } from '../../values/trace.js';
import type { RustTypes, TypeScope } from './types.js';

export class Payloads {
  constructor(
    private readonly code: Code,
    private readonly types: RustTypes,
  ) {}

  /** The argument of a sink, as the callers on its trace fill it in. */
  ofArgument({ sink, callers }: Trace<RustFile>, index: number): Shape {
    return this.argument(sink, index, callers);
  }

  /** `passed` tells what a parameter of the function around the expression holds. */
  shapeOf(written: Written, file: RustFile, passed: (index: number) => Shape = () => OPAQUE): Shape {
    const inner = (part: Written): Shape => this.shapeOf(part, file, passed);
    const at: TypeScope = { file, scope: 'scope' in written ? written.scope : 0, direction: 'output' };
    switch (written.is) {
      case 'type':
        return this.types.shapeOf(this.types.parse(written.type), at);
      case 'made':
        return this.made(written.path, at);
      case 'returned':
        return this.returned(written, at);
      case 'field':
        return this.field(inner(written.of), written.name);
      case 'passed':
        return passed(written.index);
      case 'object': {
        const fields = written.fields.map(([key, value]) => requiredField(key, inner(value)));
        return { kind: 'object', fields, rest: written.isOpen ? OPAQUE : undefined };
      }
      case 'tuple':
        return { kind: 'tuple', items: written.items.map(inner) };
      case 'oneOf':
        return unionOf(written.options.map(inner));
      default:
        return OPAQUE;
    }
  }

  private argument(
    { module, fact }: Call<RustFile>,
    index: number,
    callers: readonly Caller<RustFile>[],
  ): Shape {
    const { written = [], args } = fact as RustCall;
    // A caller's arguments start with the receiver of a method, which its text does not list.
    const argument = written[index - (args.length - written.length)];
    if (!argument) return OPAQUE;
    const [caller, ...outer] = callers;
    const isAround = caller?.target.fact === this.code.functionAround({ module, fact })?.fact;
    const shape = this.shapeOf(argument, module, (at) =>
      caller && isAround ? this.argument(caller.call, at, outer) : OPAQUE,
    );
    return shape.kind === 'object' ? { ...shape, place: shape.place ?? placeOf(module, fact) } : shape;
  }

  private made(path: string, at: TypeScope): Shape {
    const [definition, other] = this.code.names.resolve(at.file, at.scope, path);
    const type = definition?.kind === 'variant' ? definition.type : definition;
    return type?.kind === 'type' && !other ? this.ofType(type) : OPAQUE;
  }

  /** The arguments of a generic type are inferred, and so unknown. */
  ofType(type: TypeDefinition): Shape {
    return this.types.namedShape(type, type.fact.wire?.parameters.map(() => OPAQUE) ?? [], 'output');
  }

  /** A macro that names a type, as in `#[api(View)]`, sends that type if the function's result converts into it. */
  ofConvertedResult({ file, fact }: FunctionDefinition): Shape {
    const { names } = this.code;
    const result = this.types.successOf(this.types.parse(fact.returnType ?? '()'), {
      file,
      scope: fact.scope,
      direction: 'output',
    });
    const from = result.kind === 'deferred' ? result.named?.declaration.name : undefined;
    const [target] = (fact.declaration?.attributes ?? [])
      .flatMap(({ options }) =>
        options.flatMap(([path, value]) => (value === undefined ? names.types(file, fact.scope, path) : [])),
      )
      .filter((type) =>
        names.implsOf(type).some(({ fact: impl }) => lastSegment(impl.argument ?? '') === from),
      );
    return target ? this.ofType(target) : OPAQUE;
  }

  private returned({ path, unwrapped }: Written & { is: 'returned' }, at: TypeScope): Shape {
    const [definition, other] = this.code.names.functions(at.file, at.scope, path);
    const text = definition?.fact.returnType;
    if (!definition || other || text === undefined) return OPAQUE;
    const { file, fact } = definition;
    const inside: TypeScope = { file, scope: fact.scope, direction: 'output' };
    const self = implOf(definition)?.type;
    if (self) inside.bound = new Map([['Self', this.types.shapeOf(this.types.parse(self), inside)]]);
    const type = this.types.parse(text);
    if (!unwrapped) return this.types.shapeOf(type, inside);
    return type.is === 'path' && type.path.endsWith('Result') ? this.types.successOf(type, inside) : OPAQUE;
  }

  /** Only a field that travels under its own name, and as its own type, is found. */
  private field(owner: Shape, name: string): Shape {
    const object = resolved(owner);
    const field = object.kind === 'object' ? object.fields.find(({ key }) => key === name) : undefined;
    return field?.presence === 'required' ? field.shape : OPAQUE;
  }
}
