import type { Linker } from '../linker.js';
import { distinct, siteOf } from '../site.js';
import { attributesNamed } from './elements.js';
import type { DragSite } from './types.js';

/** Libraries that work only through HTML drag and drop, each with the function that sets it up. */
const LIBRARIES: [from: RegExp, name: RegExp, role: DragSite['role']][] = [
  [/^react-dropzone$/, /^(?:useDropzone|default)$/, 'drop'],
  [/^@vueuse\/core$/, /^useDropZone$/, 'drop'],
  [/^@atlaskit\/pragmatic-drag-and-drop\//, /^dropTargetFor/, 'drop'],
  [/^@atlaskit\/pragmatic-drag-and-drop\//, /^draggable$/, 'drag'],
];

export function findDrags(linker: Linker): DragSite[] {
  // A component's `onDrop` may be a callback of its own.
  const handlers = attributesNamed(linker, ['ondrop', 'ondragstart'])
    .filter(({ element, trace }) => !/[A-Z.-]/.test(element.tag) && trace.args.at(0) !== '')
    .map(({ name, trace }): DragSite => ({ ...siteOf(trace), role: name === 'ondrop' ? 'drop' : 'drag' }));
  const libraries = linker.calls.external.flatMap(({ callee: { from, chain }, trace }) => {
    const role = LIBRARIES.find((row) => row[0].test(from) && row[1].test(chain.join()))?.[2];
    return role ? { ...siteOf(trace), role, library: from } : [];
  });
  return distinct([...handlers, ...libraries], ({ role }) => role);
}
