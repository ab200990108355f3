import { type Connection, TextDocuments } from 'vscode-languageserver/node';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { realPath } from '../support/real-path.js';
import { pathOfUri } from './uris.js';

export type BufferEvent = 'opened' | 'edited' | 'saved' | 'closed';

/** The files that the editor has open, by their real paths. */
export class Buffers {
  readonly byFile = new Map<string, TextDocument>();
  private readonly files = new Map<string, string>();

  constructor(connection: Connection, onEvent: (file: string, event: BufferEvent) => void) {
    const documents = new TextDocuments(TextDocument);
    documents.onDidChangeContent(({ document }) => {
      const file = this.fileOf(document.uri);
      if (file === undefined) return;
      const isNew = !this.files.has(document.uri);
      this.files.set(document.uri, file);
      this.byFile.set(file, document);
      onEvent(file, isNew ? 'opened' : 'edited');
    });
    documents.onDidSave(({ document }) => {
      const file = this.files.get(document.uri);
      if (file !== undefined) onEvent(file, 'saved');
    });
    documents.onDidClose(({ document }) => {
      const file = this.files.get(document.uri);
      if (file === undefined) return;
      this.files.delete(document.uri);
      // A link may let one file be open under two names.
      const twin = documents.all().find(({ uri }) => this.files.get(uri) === file);
      if (twin) this.byFile.set(file, twin);
      else this.byFile.delete(file);
      onEvent(file, 'closed');
    });
    documents.listen(connection);
  }

  fileOf(uri: string): string | undefined {
    const known = this.files.get(uri);
    const spelled = known ? undefined : pathOfUri(uri);
    return known ?? (spelled && realPath(spelled));
  }
}
