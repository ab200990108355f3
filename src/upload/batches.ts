/** Cuts lines into batches within both limits. A line that alone is over the limit gets a batch to itself. */
export function* batchesOf(
  lines: Iterable<string>,
  mostLines: number,
  mostBytes: number,
): Generator<string[]> {
  let batch: string[] = [];
  let bytes = 0;
  for (const line of lines) {
    const size = Buffer.byteLength(line) + 1;
    if (batch.length >= mostLines || (batch.length > 0 && bytes + size > mostBytes)) {
      yield batch;
      [batch, bytes] = [[], 0];
    }
    batch.push(line);
    bytes += size;
  }
  if (batch.length > 0) yield batch;
}
