// The fields that give a command's or an event's shapes as TypeScript.
import type { RustCommand, RustEventSite, RustMap } from '../link/rust/types.js';
import type { DraftFields } from '../model/drafts.js';
import { declarationsIn, nameDeclarations } from '../shapes/declarations.js';
import { definitionText } from '../shapes/definition.js';
import { resolved } from '../shapes/inspect.js';
import { typeText } from '../shapes/print.js';
import type { Style } from '../shapes/print.js';
import type { Declaration, Shape } from '../shapes/shape.js';
import { oncePer } from '../support/once.js';

/** Each document repeats them, so it holds only the nearest. */
const MOST_DEFINITIONS = 8;

export class TypeFields {
  private readonly style: Style;
  private readonly definitionOf = oncePer((declaration: Declaration) =>
    definitionText(declaration, this.style),
  );

  constructor(private readonly rust: RustMap) {
    const signatures = rust.commands.map(rust.shapesOf).flatMap(({ args, result }) => [args, result]);
    const names = nameDeclarations(
      declarationsIn([...signatures, ...rust.events.flatMap(({ payload }) => payload ?? [])]),
    );
    this.style = { nameOf: (declaration) => names.get(declaration) ?? declaration.name };
  }

  ofCommand(command: RustCommand): DraftFields {
    const { args, result } = this.rust.shapesOf(command);
    if (command.madeByMacro || (command.isRewritten && result.kind === 'opaque')) return {};
    return {
      argument_type: args.fields.length > 0 || args.rest ? typeText(args, this.style) : '{}',
      result_type: typeText(result, this.style),
      type_definitions: this.definitionsIn([args, result]),
    };
  }

  ofEvent({ payload }: RustEventSite): DraftFields {
    if (!payload || resolved(payload).kind === 'opaque') return {};
    return { payload_type: typeText(payload, this.style), type_definitions: this.definitionsIn([payload]) };
  }

  private definitionsIn(shapes: Shape[]): string[] | undefined {
    const definitions = new Set(declarationsIn(shapes, MOST_DEFINITIONS).map(this.definitionOf));
    return definitions.size > 0 ? [...definitions] : undefined;
  }
}
