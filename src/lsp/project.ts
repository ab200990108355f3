// One root: when it is mapped, and its last outline.
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { pathToFileURL } from 'node:url';
import type { TextDocument } from 'vscode-languageserver-textdocument';
import { isInside, relativeTo } from '../support/real-path.js';
import type { BufferEvent, Buffers } from './buffers.js';
import type { Fault, MapAnswer, MapOptions } from './mapping/messages.js';
import { MappingThread } from './mapping/thread.js';
import type { Outline } from './outline/types.js';

/** A map starts after this pause in the typing. */
const PAUSE_MS = 150;
/** A hover or a completion waits this long for a new map, in an app that has been mapped as quickly. */
const PATIENCE_MS = 300;

export class Project {
  outline: Outline | undefined;
  /** Why the last map failed. The outline is then an older one. */
  fault: Fault | undefined;
  /** How the last attempt ended. Undefined before the first. */
  state: MapAnswer['kind'] | undefined;
  private readonly thread: MappingThread;
  private isOutdated = true;
  private hasTouchedDisk = true;
  private isStopped = false;
  private timer: NodeJS.Timeout | undefined;
  private running: Promise<void> | undefined;
  private lastUpdateMs = 0;

  /** `root` is a real path, and `spelledRoot` the editor's name for it. */
  constructor(
    readonly root: string,
    private readonly spelledRoot: string,
    options: MapOptions,
    private readonly buffers: Buffers,
    private readonly onAnswer: (project: Project) => void,
  ) {
    this.thread = new MappingThread({ rootToMap: root, options }, () => this.changed('saved'));
    void this.update();
  }

  /** Whether a buffer or a file has changed since the outline. */
  get isBehind(): boolean {
    return this.isOutdated || this.running !== undefined;
  }

  pathOf(file: string): string | undefined {
    return isInside(this.root, file) ? relativeTo(this.root, file) : undefined;
  }

  bufferAt(file: string): TextDocument | undefined {
    return this.buffers.byFile.get(path.join(this.root, file));
  }

  uriOf(file: string): string {
    return this.bufferAt(file)?.uri ?? pathToFileURL(path.join(this.spelledRoot, file)).href;
  }

  changed(event: BufferEvent): void {
    this.isOutdated = true;
    this.hasTouchedDisk ||= event !== 'edited';
    clearTimeout(this.timer);
    this.timer = setTimeout(
      () => {
        this.timer = undefined;
        void this.update();
      },
      event === 'edited' ? PAUSE_MS : 0,
    );
  }

  /** Ends when the outline has every change up to now. */
  async catchUp(): Promise<void> {
    await this.running;
    await this.update();
  }

  /** Waits for the first outline, and for a later one only if that takes no time to speak of. */
  async catchUpIfQuick(): Promise<void> {
    if (!this.state) await this.catchUp();
    else if (this.isBehind && this.lastUpdateMs < PATIENCE_MS)
      await Promise.race([this.catchUp(), sleep(PATIENCE_MS)]);
  }

  stop(): void {
    this.isStopped = true;
    this.thread.stop();
  }

  /** Starts a map if one is due and none runs. */
  private async update(): Promise<void> {
    if (this.isOutdated && !this.isStopped) this.running ??= this.run();
    await this.running;
  }

  private async run(): Promise<void> {
    const buffers = new Map<string, string>();
    for (const [file, document] of this.buffers.byFile) {
      const inRoot = this.pathOf(file);
      if (inRoot) buffers.set(inRoot, document.getText());
    }
    const request = { buffers, hasTouchedDisk: this.hasTouchedDisk };
    this.isOutdated = this.hasTouchedDisk = false;
    const started = performance.now();
    const answer = await this.thread.ask(request);
    this.running = undefined;
    if (this.isStopped) return;
    if (answer.kind === 'mapped') {
      if (this.outline) this.lastUpdateMs = performance.now() - started;
      this.outline = answer.outline;
    }
    this.fault = answer.kind === 'failed' ? answer.fault : undefined;
    this.state = answer.kind;
    this.onAnswer(this);
    if (!this.timer) void this.update();
  }
}
