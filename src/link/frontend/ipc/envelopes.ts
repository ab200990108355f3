// Wrappers that send some names as commands, and the rest as operations inside one envelope command.
import { isKind, optionsOf } from '../../values/known.js';
import type { Known, Open } from '../../values/known.js';
import { detailsOf } from '../linker.js';
import type { Linker, SinkCall } from '../linker.js';

function nameOf({ sink, trace, callee }: SinkCall): Known {
  return sink.name(trace.args, callee);
}

function carries({ evaluator }: Linker, call: SinkCall, name: Open): boolean {
  return optionsOf(evaluator.anyItem(detailsOf(call, call.trace))).some(
    (field) => isKind(field, 'open') && field.awaits === name.awaits && field.name === name.name,
  );
}

/** As `invoke(name)` has in `isNative(name) ? invoke(name) : invoke('dispatch', { name })`. */
export function hasEnvelopeBeside(linker: Linker, call: SinkCall, invokes: SinkCall[]): boolean {
  const name = nameOf(call);
  if (!isKind(name, 'open') || !name.awaits) return false;
  return invokes.some(
    (other) =>
      other.trace.sink.module === call.trace.sink.module &&
      typeof nameOf(other) === 'string' &&
      carries(linker, other, name),
  );
}
