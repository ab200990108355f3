// Times a watch from an edit to the pass that shows it, and reads its memory.
import { spawn } from 'node:child_process';
import { createInterface } from 'node:readline';
import { setTimeout } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';

const MEMORY_HOOK = fileURLToPath(new URL('memory.cjs', import.meta.url));
/** People do not save twice in a moment, and the watch needs one to look at its folders again. */
const PAUSE_MS = 300;

/** `edit` makes a change and returns a name that its pass holds. Memory is in MB, before the edits and after. */
export async function measureWatch(bin, root, edit, edits) {
  const args = ['--expose-gc', '--require', MEMORY_HOOK, bin, 'check', '--watch', '--format', 'json'];
  const child = spawn(process.execPath, args, { cwd: root, stdio: ['ignore', 'pipe', 'inherit', 'ipc'] });
  const passes = createInterface(child.stdout)[Symbol.asyncIterator]();
  async function passWith(name) {
    const { value, done } = await passes.next();
    if (done) throw new Error('The watch has ended.');
    if (!value.includes(name)) await passWith(name);
  }
  const memory = () => new Promise((resolve) => child.once('message', resolve).send('memory'));
  try {
    await passWith('');
    const first = await memory();
    const times = [];
    while (times.length < edits) {
      await setTimeout(PAUSE_MS);
      const start = performance.now();
      await passWith(edit());
      times.push((performance.now() - start) / 1000);
    }
    return { wall: times.sort((a, b) => a - b)[edits >> 1], first, last: await memory() };
  } finally {
    child.kill();
  }
}
