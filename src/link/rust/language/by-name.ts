// Which methods a call may mean when its receiver's type is not known.
import { isStandardMethod } from '../../../extract/rust/bodies/standard.js';
import { lastSegment } from '../../../extract/rust/paths.js';
import { canSee } from '../code.js';
import type { RustFile } from '../files.js';
import type { FunctionDefinition } from './definitions.js';
import { implOf } from './methods.js';

/** The trait that a method comes from, or else its type. */
function ownerOf(method: FunctionDefinition): string {
  const impl = implOf(method);
  return lastSegment(impl?.trait ?? impl?.type ?? '');
}

/** None if the name says too little. */
export function likelyByName(
  name: string,
  namesakes: FunctionDefinition[],
  from: RustFile,
): FunctionDefinition[] {
  // A short name such as `send` is most often a library's.
  if (!name.includes('_') || isStandardMethod(name)) return [];
  const visible = namesakes.filter((method) => implOf(method)?.trait || canSee(from, method.file));
  // One that several types share says which method runs only if they have it from one trait.
  return new Set(visible.map(ownerOf)).size > 1 ? [] : visible;
}
