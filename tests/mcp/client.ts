import { Client, type ClientOptions } from '@modelcontextprotocol/client';
import { StdioClientTransport } from '@modelcontextprotocol/client/stdio';
import { expect, onTestFinished } from 'vitest';
import { MOST_BYTES } from '../../src/mcp/fit.js';
import { BIN } from '../support/cli.js';
import { writeTree } from '../support/tree.js';

interface Start {
  options?: ClientOptions;
  env?: Record<string, string>;
  cwd?: string;
}

/** The SDK's client on the built command. Each answer is held to the bound, and stdout to the protocol. */
export async function connect(root: string | undefined, { options, env, cwd }: Start = {}) {
  const home = writeTree();
  const client = new Client({ name: 'test', version: '1' }, options);
  const faults: Error[] = [];
  client.onerror = (error) => faults.push(error);
  await client.connect(
    new StdioClientTransport({
      command: process.execPath,
      args: [BIN, 'mcp', ...(root === undefined ? [] : ['--root', root])],
      cwd: cwd ?? home,
      env: { HOME: home, USERPROFILE: home, FORCE_COLOR: '1', ...env },
    }),
  );
  onTestFinished(() => client.close());
  async function call(isError: boolean, name: string, input: Record<string, unknown>): Promise<string> {
    const result = await client.callTool({ name, arguments: input }, { timeout: 110_000 });
    const [{ text }] = result.content as [{ type: 'text'; text: string }];
    expect(result.isError ?? false, text).toBe(isError);
    expect(Buffer.byteLength(text)).toBeLessThanOrEqual(MOST_BYTES);
    expect(text).not.toContain('\u001b');
    expect(faults).toEqual([]);
    return text;
  }
  return {
    client,
    ask: (name: string, input = {}) => call(false, name, input),
    refusal: (name: string, input = {}) => call(true, name, input),
  };
}
