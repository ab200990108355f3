import { spawn } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { onTestFinished, vi } from 'vitest';
import {
  type CodeAction,
  type CompletionItem,
  createMessageConnection,
  type Diagnostic,
  type Location,
  type PublishDiagnosticsParams,
  type Range,
  type TextDocumentEdit,
  type TextEdit,
} from 'vscode-languageserver/node';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { APP } from '../support/app.js';
import { BIN } from '../support/cli.js';
import { type Files, writeTree } from '../support/tree.js';

export const PAGE = 'src/App.tsx';
export const RUST = 'src-tauri/src/lib.rs';
export const CAPABILITY = 'src-tauri/capabilities/default.json';
export const IMPORT = "import { invoke } from '@tauri-apps/api/core';\n";
/** Marks the cursor in a text. */
export const CURSOR = '‸';

const CAPABILITIES = { workspace: { workspaceFolders: true, workspaceEdit: { documentChanges: true } } };

interface Start {
  args?: string[];
  /** Relative to the root. */
  folders?: string[];
  capabilities?: object;
}

export function until<T>(check: () => T): Promise<T> {
  return vi.waitFor(check, { timeout: 60_000, interval: 20 });
}

/** A client of the built server, over its standard input and output. */
export class Editor {
  readonly child;
  readonly connection;
  readonly exited: Promise<number | null>;
  readonly published: PublishDiagnosticsParams[] = [];
  readonly shown: string[] = [];
  /** All that the server wrote. */
  output = '';
  private readonly buffers = new Map<string, TextDocument>();

  constructor(
    readonly root: string,
    args: string[] = [],
  ) {
    const home = writeTree();
    const env = { PATH: process.env.PATH, HOME: home, USERPROFILE: home };
    this.child = spawn(process.execPath, [BIN, 'lsp', '--stdio', ...args], { cwd: home, env });
    this.exited = new Promise((resolve) => this.child.on('close', resolve));
    this.child.stdout.on('data', (bytes) => (this.output += bytes));
    this.child.stdin.on('error', () => {});
    this.connection = createMessageConnection(this.child.stdout, this.child.stdin);
    this.connection.onNotification(
      'textDocument/publishDiagnostics',
      (params) => void this.published.push(params),
    );
    this.connection.onNotification('window/showMessage', ({ message }) => void this.shown.push(message));
    this.connection.onRequest(() => null);
    this.connection.listen();
    onTestFinished(async () => {
      this.child.kill();
      await this.exited;
    });
  }

  static async at(root: string, { args, folders = [''], capabilities = CAPABILITIES }: Start = {}) {
    const editor = new Editor(root, args);
    const workspaceFolders = folders.map((name) => ({ name, uri: editor.uri(name) }));
    await editor.ask('initialize', { processId: null, rootUri: null, workspaceFolders, capabilities });
    editor.tell('initialized', {});
    return editor;
  }

  /** On the small app, with these files laid over it. */
  static on(files: Files = {}, start?: Start) {
    return Editor.at(writeTree({ ...APP, ...files }), start);
  }

  ask = (method: string, params?: object): Promise<any> =>
    params ? this.connection.sendRequest(method, params) : this.connection.sendRequest(method);
  tell = (method: string, params: object) => void this.connection.sendNotification(method, params);
  uri = (file: string) => (/^\w+:/.test(file) ? file : pathToFileURL(path.join(this.root, file)).href);
  text = (file: string) => this.document(this.uri(file)).getText();

  write(file: string, text: string) {
    fs.mkdirSync(path.dirname(path.join(this.root, file)), { recursive: true });
    fs.writeFileSync(path.join(this.root, file), text);
  }

  /** Opens the file, or replaces its buffer. Nothing is saved. */
  type(file: string, text = this.text(file)) {
    const uri = this.uri(file);
    const version = (this.buffers.get(uri)?.version ?? 0) + 1;
    this.buffers.set(uri, TextDocument.create(uri, '', version, text));
    if (version === 1)
      this.tell('textDocument/didOpen', { textDocument: { uri, languageId: '', version, text } });
    else this.tell('textDocument/didChange', { textDocument: { uri, version }, contentChanges: [{ text }] });
  }

  /** Sends only the change. */
  replace(file: string, from: string, text: string) {
    const uri = this.uri(file);
    if (!this.buffers.has(uri)) this.type(file);
    const document = this.document(uri);
    const contentChanges = [{ range: this.rangeOf(file, from), text }];
    const { version } = TextDocument.update(document, contentChanges, document.version + 1);
    this.tell('textDocument/didChange', { textDocument: { uri, version }, contentChanges });
  }

  close(file: string) {
    this.buffers.delete(this.uri(file));
    this.tell('textDocument/didClose', { textDocument: { uri: this.uri(file) } });
  }

  /** The file's findings, once they are of its present version and pass the test. */
  diagnostics(file: string, isWanted: (all: Diagnostic[]) => boolean = () => true): Promise<Diagnostic[]> {
    const uri = this.uri(file);
    return until(() => {
      const last = this.published.findLast((params) => params.uri === uri);
      if (last && last.version === this.buffers.get(uri)?.version && isWanted(last.diagnostics))
        return last.diagnostics;
      throw new Error(`${file} has ${JSON.stringify(last)}; shown: ${this.shown}`);
    });
  }

  /** Each finding as its rule and the text that it underlines. */
  async findings(file: string, count?: number): Promise<string[]> {
    const all = await this.diagnostics(file, ({ length }) => count === undefined || length === count);
    return all.map(({ code, range }) => `${code} ${this.document(this.uri(file)).getText(range)}`).sort();
  }

  /** Asks at the cursor in `around`, or at its second character. */
  askAt(method: string, file: string, around: string, rest = {}) {
    const { start } = this.rangeOf(file, around.replace(CURSOR, ''));
    const position = {
      ...start,
      character: start.character + (around.includes(CURSOR) ? around.indexOf(CURSOR) : 1),
    };
    return this.ask(`textDocument/${method}`, { textDocument: { uri: this.uri(file) }, position, ...rest });
  }

  definitions = async (file: string, around: string) =>
    this.describe(await this.askAt('definition', file, around));
  references = async (file: string, around: string, includeDeclaration = false) =>
    this.describe(await this.askAt('references', file, around, { context: { includeDeclaration } }));
  hover = async (file: string, around: string): Promise<string | undefined> =>
    (await this.askAt('hover', file, around))?.contents.value;

  /** Types a text that holds the cursor, lets the map catch up, and asks for completions. */
  async complete(file: string, marked: string): Promise<CompletionItem[]> {
    this.type(file, marked.replace(CURSOR, ''));
    await this.diagnostics(file);
    const position = this.document(this.uri(file)).positionAt(marked.indexOf(CURSOR));
    return (
      (await this.ask('textDocument/completion', { textDocument: { uri: this.uri(file) }, position })) ?? []
    );
  }

  actions(file: string, around: string, context = {}): Promise<CodeAction[]> {
    const [textDocument, range] = [{ uri: this.uri(file) }, this.rangeOf(file, around)];
    return this.ask('textDocument/codeAction', {
      textDocument,
      range,
      context: { diagnostics: [], ...context },
    });
  }

  apply({ edit }: CodeAction) {
    for (const { textDocument, edits } of edit!.documentChanges as TextDocumentEdit[])
      this.type(
        textDocument.uri,
        TextDocument.applyEdits(this.document(textDocument.uri), edits as TextEdit[]),
      );
  }

  /** Each as `file:line text`. */
  describe(locations: Location[] | null): string[] {
    const prefix = `${this.uri('').replace(/\/$/, '')}/`;
    return (locations ?? [])
      .map(
        ({ uri, range }) =>
          `${uri.replace(prefix, '')}:${range.start.line + 1} ${this.document(uri).getText(range)}`,
      )
      .sort();
  }

  private document(uri: string): TextDocument {
    const saved = () => fs.readFileSync(new URL(uri), 'utf8').replace(/^\ufeff/, '');
    return this.buffers.get(uri) ?? TextDocument.create(uri, '', 0, saved());
  }

  private rangeOf(file: string, part: string): Range {
    const document = this.document(this.uri(file));
    const offset = document.getText().indexOf(part);
    if (offset < 0) throw new Error(`${file} lacks ${part}`);
    return { start: document.positionAt(offset), end: document.positionAt(offset + part.length) };
  }
}
