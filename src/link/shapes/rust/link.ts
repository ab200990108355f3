import { deferred } from '../../../shapes/make.js';
import { OPAQUE } from '../../../shapes/shape.js';
import type { Shape } from '../../../shapes/shape.js';
import { oncePer } from '../../../support/once.js';
import type { RustWorkspace } from '../../../workspace/types.js';
import type { Code } from '../../rust/code.js';
import type { RustFile } from '../../rust/files.js';
import type { FunctionDefinition, TypeDefinition } from '../../rust/language/definitions.js';
import type { RustCommand } from '../../rust/types.js';
import type { Trace } from '../../values/trace.js';
import { commandShapes, UNKNOWN_COMMAND } from './commands.js';
import type { CommandShapes } from './commands.js';
import { Payloads } from './payloads.js';
import { RustTypes } from './types.js';

/** An argument of the call that emits, or the types that a typed event of that name can have. */
export type PayloadSource = { trace: Trace<RustFile>; index: number } | { types: TypeDefinition[] };

/** The shapes of what Rust takes and sends. Nothing is worked out until it is asked for. */
export class RustShapes {
  private readonly types: RustTypes;
  private readonly payloads: Payloads;
  private readonly definitions = new Map<RustCommand, FunctionDefinition>();

  constructor(workspace: RustWorkspace, code: Code, commands: Map<FunctionDefinition, RustCommand[]>) {
    this.types = new RustTypes(workspace, code.names);
    this.payloads = new Payloads(code, this.types);
    for (const [definition, own] of commands)
      for (const command of own) this.definitions.set(command, definition);
  }

  readonly ofCommand = oncePer((command: RustCommand): CommandShapes => {
    const definition = this.definitions.get(command);
    return definition ? commandShapes(this.types, this.payloads, definition, command) : UNKNOWN_COMMAND;
  });

  ofPayload(source: PayloadSource): Shape {
    if ('trace' in source) return deferred(() => this.payloads.ofArgument(source.trace, source.index));
    const [only, other] = source.types;
    return only && !other ? this.payloads.ofType(only) : OPAQUE;
  }
}
