// The documents of the Rust functions that commands and `setup` reach, and the calls between them.
import type { RustFunctionNode } from '../link/rust/types.js';
import type { ArtifactDraft } from '../model/drafts.js';
import type { Drafting } from './context.js';
import { rustFields } from './fields.js';

/** A function that is a command has that command's documents, and no other. */
export function draftsOfFunction({ out }: Drafting, node: RustFunctionNode): ArtifactDraft[] {
  return [node, ...node.commands].flatMap((subject) => out.of(subject) ?? []);
}

export function draftRustFunctions(drafting: Drafting): void {
  const { program, out } = drafting;
  for (const node of program.rust.functions) {
    if (node.commands.length > 0) continue;
    const fields = {
      ...rustFields(node.name, node, node.crate),
      rust_fqn: node.fqn,
      comments: node.comments,
    };
    out.add({ kind: 'rust_function', identity: [node.path, node.fqn], fields, effects: node.effects }, node);
  }
  for (const node of program.rust.functions) {
    for (const { caller, place, guess } of node.callers) {
      const evidence = { reason: 'it calls or refers to it', place, guess };
      for (const from of draftsOfFunction(drafting, caller))
        for (const to of draftsOfFunction(drafting, node)) out.link('calls', from, to, evidence);
    }
  }
}
