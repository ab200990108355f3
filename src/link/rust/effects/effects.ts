// What each command does, itself or through the functions that it calls.
import { EFFECTS } from '../../../model/effects.js';
import type { Effect } from '../../../model/effects.js';
import { addTo } from '../../../support/collections.js';
import type { RustShapes } from '../../shapes/rust/link.js';
import type { CallSite, Code } from '../code.js';
import type { Functions } from '../functions.js';
import type { FunctionDefinition } from '../language/definitions.js';
import { implOf } from '../language/methods.js';
import type { RustCommand } from '../types.js';
import { Callers, isInHandler } from './callers.js';
import { LibraryCalls } from './calls.js';
import { Choices } from './chosen.js';
import type { LibraryEffect } from './libraries.js';
import { returnsSecret } from './secrets.js';

const ORDER = Object.keys(EFFECTS) as Effect[];
/** Further down, an effect most often stands behind a flag that the command never sets. */
const MAX_DEPTH = 6;

interface Site extends LibraryEffect {
  call: CallSite;
  around: FunctionDefinition;
}

function findSites(code: Code): Site[] {
  const libraries = new LibraryCalls(code);
  const sites: Site[] = [];
  for (const module of code.files) {
    if (module.role !== 'code' && module.role !== 'orphan') continue;
    for (const fact of module.facts.calls) {
      const call = { module, fact };
      const found = libraries.effectOf(call);
      const around = found && !isInHandler(call) && code.functionAround(call);
      if (around) sites.push({ ...found, call, around });
    }
  }
  return sites;
}

/** These functions, and those that lead to them. */
function leadingTo(callers: Callers, starts: FunctionDefinition[]): Iterable<FunctionDefinition> {
  const depths = new Map(starts.map((start) => [start, 0]));
  for (const [definition, depth] of depths) {
    if (depth === MAX_DEPTH) break;
    for (const caller of callers.above(definition)) if (!depths.has(caller)) depths.set(caller, depth + 1);
  }
  return depths.keys();
}

/** A command of TauRPC is declared in a trait, and has its body where that is implemented. */
function bodiesOf(code: Code, definition: FunctionDefinition): FunctionDefinition[] {
  const { name = '', endLine } = definition.fact;
  const trait = implOf(definition)?.type;
  if (endLine !== undefined || trait === undefined) return [definition];
  return code.methods.named(name).filter((method) => implOf(method)?.trait?.split('::').at(-1) === trait);
}

/** Gives each command all its effects, and each other function those of its own body. */
export function noteEffects(
  code: Code,
  definitions: ReadonlyMap<FunctionDefinition, RustCommand[]>,
  functions: Functions,
  shapes: RustShapes,
): void {
  const commands = new Map<FunctionDefinition, RustCommand[]>();
  for (const [definition, own] of definitions)
    for (const body of bodiesOf(code, definition)) for (const command of own) addTo(commands, body, command);
  const note = (definition: FunctionDefinition, effect: Effect): void => {
    for (const command of commands.get(definition) ?? [])
      command.effects = ORDER.filter((one) => one === effect || command.effects.includes(one));
  };

  const callers = new Callers(code);
  const choices = new Choices(code, callers, commands);
  const starts = new Map<Effect, FunctionDefinition[]>();
  for (const { call, around, effect, uses = [] } of findSites(code)) {
    for (const [definition, chosen] of uses.flatMap((use, index) =>
      use ? choices.of(call, index, use) : [],
    )) {
      note(definition, chosen);
      if (chosen === 'runs_chosen_process') note(definition, 'runs_process');
      else if (effect) note(definition, effect);
    }
    if (!effect) continue;
    addTo(starts, effect, around);
    const node = functions.reaches(call) ? functions.around(call) : undefined;
    if (node && !node.effects?.includes(effect)) (node.effects ??= []).push(effect);
  }
  for (const [effect, own] of starts)
    for (const definition of leadingTo(callers, own)) note(definition, effect);
  for (const [definition, [command]] of commands)
    if (command && returnsSecret(code, definition, command, shapes.ofCommand(command).result))
      note(definition, 'returns_secret');
}
