import { type Connection, MessageType, ShowMessageNotification } from 'vscode-languageserver/node';
import { describeFault } from './faults.js';
import { SOURCE } from './features/diagnostics.js';
import type { Project } from './project.js';

/** Tells the user of each trouble once. */
export class Notices {
  private readonly told = new Set<string>();
  private readonly states = new WeakMap<Project, Project['state']>();

  constructor(private readonly connection: Connection) {}

  fault(error: unknown): void {
    const message = describeFault(error);
    if (!this.told.has(message)) this.show(message);
    this.told.add(message);
  }

  /** A config that is being typed fails in a new way at each key, so only the first failure of a run is shown. */
  stateOf(project: Project): void {
    const { state, fault } = project;
    if (this.states.get(project) === state) return;
    this.states.set(project, state);
    if (fault) this.show(`${fault.message} Nothing is checked until this is mended.`);
    if (state === 'no app')
      this.connection.console.info('A folder holds no Tauri app or plugin, and is not checked.');
  }

  private show(message: string): void {
    // The editor may have left.
    this.connection
      .sendNotification(ShowMessageNotification.type, {
        type: MessageType.Error,
        message: `${SOURCE}: ${message}`,
      })
      .catch(() => undefined);
  }
}
