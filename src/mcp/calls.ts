import { setTimeout } from 'node:timers/promises';
import type { CallToolResult, ServerContext } from '@modelcontextprotocol/server';
import type { Answers } from '../api/answers.js';
import { messageOf, UserError } from '../support/errors.js';
import { printable } from '../support/terminal.js';
import { bounded } from './fit.js';
import { type Tool, withArgumentNames } from './tool.js';

/** Is asked at the first call, and again while it throws. */
export type Open = (onProgress: (text: string) => void) => Promise<Answers>;

type Input = Record<string, unknown>;
type Request = ServerContext['mcpReq'];

const PROGRESS_EVERY_MS = 1000;

/** A first scan of a large app may outlast a client that hears nothing. */
function progressOf({ _meta, notify }: Request): (message: string) => void {
  const progressToken = _meta?.progressToken;
  let progress = 0;
  let quietUntil = 0;
  return (message) => {
    if (progressToken === undefined || Date.now() < quietUntil) return;
    quietUntil = Date.now() + PROGRESS_EVERY_MS;
    const params = { progressToken, progress: ++progress, message };
    notify({ method: 'notifications/progress', params }).catch(() => undefined);
  };
}

export class Calls {
  private answers: Answers | undefined;
  private last: Promise<unknown> = Promise.resolve();
  private onProgress: ((text: string) => void) | undefined;

  constructor(private readonly open: Open) {}

  /** Calls take turns, since two scans at once would only double the memory. */
  inTurn(tool: Tool, input: Input, request: Request): Promise<CallToolResult> {
    const result = this.last.then(() => this.run(tool, input, request));
    this.last = result.catch(() => undefined);
    return result;
  }

  private async run(tool: Tool, input: Input, request: Request): Promise<CallToolResult> {
    // A scan does not let go of the thread, so a cancellation may be waiting to be read.
    await setTimeout();
    request.signal.throwIfAborted();
    this.onProgress = progressOf(request);
    try {
      this.answers ??= await this.open((text) => this.onProgress?.(text));
      return { content: [{ type: 'text', text: bounded(await tool.answer(input, this.answers)) }] };
    } catch (error) {
      return {
        content: [{ type: 'text', text: bounded(await this.failureText(error, tool)) }],
        isError: true,
      };
    }
  }

  private async failureText(error: unknown, tool: Tool): Promise<string> {
    const remedy =
      error instanceof UserError ? error.remedy : 'This is a fault in source-map-tauri. Please report it.';
    const text = [messageOf(error), remedy].filter(Boolean).join('\n');
    const redacted = this.answers?.redact(text) ?? (await import('../privacy/redact.js')).redactText(text);
    return withArgumentNames(redacted, tool).split('\n').map(printable).join('\n');
  }
}
