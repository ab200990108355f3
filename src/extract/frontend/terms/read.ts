import type { ts } from '../compiler.js';
import type { Source } from '../script/source.js';
import type { TermFacts } from './facts.js';
import { readExports } from './modules.js';
import { readStatements } from './statements.js';
import { Table } from './table.js';
import type { NodeFacts } from './table.js';

/** Also gives each call of `nodes` its term. */
export function readTerms(source: Source, tree: ts.SourceFile, nodes: NodeFacts): TermFacts {
  const table = new Table(source, nodes);
  readStatements(table, tree.statements);
  readExports(table, tree);
  return table.facts;
}
