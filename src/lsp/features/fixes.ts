// The findings' fixes as code actions.
import {
  type CodeAction,
  CodeActionKind,
  type CodeActionParams,
  type TextEdit,
  type WorkspaceEdit,
} from 'vscode-languageserver/node';
import { groupBy } from '../../support/collections.js';
import type { OutlineFinding, OutlineFix } from '../outline/types.js';
import type { Project } from '../project.js';
import { lineAround } from '../syntax/tokens.js';
import { View } from '../view.js';
import { diagnosticOf, SOURCE } from './diagnostics.js';

/** A cursor anywhere on a finding's line asks for its fix. */
function fixableIn(view: View, path: string, { range }: CodeActionParams): OutlineFinding[] {
  const file = view.fileAt(path);
  const { start } = lineAround(file.text, file.offsetAt(range.start));
  const { end } = lineAround(file.text, file.offsetAt(range.end));
  return view.outline.findings.filter((finding) => {
    const span = finding.fix && finding.path === path ? file.shift().forward(finding) : undefined;
    return span !== undefined && span.start <= end && start <= span.end;
  });
}

function editOf(view: View, fix: OutlineFix, takesVersions: boolean): WorkspaceEdit {
  const { project } = view;
  const files = Array.from(
    groupBy(fix.edits, ({ path }) => path),
    ([path, edits]) => ({
      textDocument: { uri: project.uriOf(path), version: project.bufferAt(path)?.version ?? null },
      edits: edits.map((edit): TextEdit => ({ range: view.fileAt(path).rangeOf(edit), newText: edit.text })),
    }),
  );
  if (takesVersions) return { documentChanges: files };
  return { changes: Object.fromEntries(files.map(({ textDocument, edits }) => [textDocument.uri, edits])) };
}

export async function fixesIn(
  project: Project,
  path: string,
  params: CodeActionParams,
  takesVersions: boolean,
): Promise<CodeAction[]> {
  const { only, diagnostics } = params.context;
  if (only && !only.some((kind) => kind === CodeActionKind.QuickFix || kind === '')) return [];
  const mayHaveFix =
    !project.outline ||
    diagnostics.some(({ source }) => source === SOURCE) ||
    fixableIn(new View(project, project.outline), path, params).length > 0;
  await (mayHaveFix ? project.catchUp() : project.catchUpIfQuick());
  // An edit that was made for another text would damage this one.
  if (!project.outline || project.fault || project.isBehind) return [];

  const view = new View(project, project.outline);
  const byFix = groupBy(fixableIn(view, path, params), ({ fix }) => JSON.stringify(fix));
  return [...byFix.values()].flatMap((findings) => {
    const fix = findings[0]?.fix;
    if (!fix) return [];
    const { description, unsafeBecause } = fix;
    const title = description.charAt(0).toUpperCase() + description.slice(1);
    return {
      title: unsafeBecause === undefined ? title : `${title} (unsafe: ${unsafeBecause})`,
      kind: CodeActionKind.QuickFix,
      isPreferred: unsafeBecause === undefined,
      diagnostics: findings.flatMap((finding) => diagnosticOf(view, finding) ?? []),
      edit: editOf(view, fix, takesVersions),
    };
  });
}
