// Wires the protocol to the projects and the features.
import path from 'node:path';
import {
  type ClientCapabilities,
  CodeActionKind,
  type Connection,
  type InitializeParams,
  MarkupKind,
  type Position,
  type ServerCapabilities,
  type TextDocumentIdentifier,
  TextDocumentSyncKind,
  type WorkspaceFolder,
} from 'vscode-languageserver/node';
import { TOOL_VERSION } from '../support/version.js';
import { Buffers } from './buffers.js';
import { completionsAt } from './features/completion.js';
import { Publisher, SOURCE } from './features/diagnostics.js';
import { fixesIn } from './features/fixes.js';
import { type Cursor, definitionsAt, hoverAt, referencesAt } from './features/navigation.js';
import type { MapOptions } from './mapping/messages.js';
import { Notices } from './notices.js';
import { Project } from './project.js';
import { Projects } from './projects.js';
import { pathOfUri } from './uris.js';

const CAPABILITIES: ServerCapabilities = {
  textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: true },
  definitionProvider: true,
  referencesProvider: true,
  hoverProvider: true,
  completionProvider: { triggerCharacters: ['"', "'", '`', ':', '|'] },
  codeActionProvider: { codeActionKinds: [CodeActionKind.QuickFix] },
  workspace: { workspaceFolders: { supported: true, changeNotifications: true } },
};

function pathsOf(folders: Pick<WorkspaceFolder, 'uri'>[]): string[] {
  return folders.flatMap(({ uri }) => pathOfUri(uri) ?? []).map((folder) => path.resolve(folder));
}

function firstFolders({ workspaceFolders, rootUri, rootPath }: InitializeParams): string[] {
  if (workspaceFolders?.length) return pathsOf(workspaceFolders);
  return rootUri ? pathsOf([{ uri: rootUri }]) : [path.resolve(rootPath ?? '.')];
}

/** The Markdown reads well enough as plain text. */
function markupFor(formats: MarkupKind[] | undefined): MarkupKind {
  return formats?.includes(MarkupKind.Markdown) === false ? MarkupKind.PlainText : MarkupKind.Markdown;
}

/** Serves until the editor ends the process. With `options.root`, the editor's folders do not count. */
export function serve(connection: Connection, options: MapOptions): void {
  let client: ClientCapabilities = {};
  const notices = new Notices(connection);
  const onFault = (error: unknown): void => notices.fault(error);
  const buffers = new Buffers(connection, (file, event) => {
    if (event === 'opened' || event === 'closed') publisher.resend(file);
    for (const project of projects.all) if (project.pathOf(file)) project.changed(event);
  });
  const onAnswer = (project: Project): void => {
    notices.stateOf(project);
    publisher.publish();
  };
  const projects = new Projects(
    (root, spelled) => new Project(root, spelled, options, buffers, onAnswer),
    onFault,
  );
  const publisher = new Publisher(projects, buffers, (params) => {
    connection.sendDiagnostics(params).catch(() => undefined);
  });
  // A fault outside a request has no caller to catch it.
  process.on('unhandledRejection', onFault);

  async function answer<T>(
    { textDocument, position }: { textDocument: TextDocumentIdentifier; position: Position },
    feature: (cursor: Cursor) => Promise<T>,
  ): Promise<T | null> {
    try {
      await projects.ready;
      const file = buffers.fileOf(textDocument.uri) ?? '';
      // Until its first map, it is not known whether a root holds an app.
      for (const one of projects.all) if (file && !one.state && one.pathOf(file)) await one.catchUp();
      const project = file ? projects.ownerOf(file) : undefined;
      const inRoot = project?.pathOf(file);
      return project && inRoot ? await feature({ project, path: inRoot, position }) : null;
    } catch (error) {
      onFault(error);
      return null;
    }
  }

  let folders: string[] = [];
  connection.onInitialize((params) => {
    client = params.capabilities;
    folders = options.root === undefined ? firstFolders(params) : [path.resolve(options.root)];
    return { capabilities: CAPABILITIES, serverInfo: { name: SOURCE, version: TOOL_VERSION } };
  });
  connection.onInitialized(() => {
    void projects.change(folders, [], options.root !== undefined);
    if (options.root !== undefined || !client.workspace?.workspaceFolders) return;
    connection.workspace.onDidChangeWorkspaceFolders(({ added, removed }) => {
      void projects.change(pathsOf(added), pathsOf(removed)).then(() => publisher.publish());
    });
  });
  connection.onShutdown(() => {
    for (const project of projects.all) project.stop();
  });

  connection.onDefinition((params) => answer(params, definitionsAt));
  connection.onReferences((params) =>
    answer(params, (at) => referencesAt(at, params.context.includeDeclaration)),
  );
  connection.onHover((params) =>
    answer(params, (at) => hoverAt(at, markupFor(client.textDocument?.hover?.contentFormat))),
  );
  connection.onCompletion((params) => {
    const formats = client.textDocument?.completion?.completionItem?.documentationFormat;
    return answer(params, (at) => completionsAt(at, markupFor(formats)));
  });
  connection.onCodeAction((params) => {
    const takesVersions = client.workspace?.workspaceEdit?.documentChanges === true;
    const start = { textDocument: params.textDocument, position: params.range.start };
    return answer(start, (at) => fixesIn(at.project, at.path, params, takesVersions));
  });
  connection.listen();
}
