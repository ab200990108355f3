// Loaded into a measured watch. It answers each message with the memory in use once the garbage is collected.
process.on('message', () => {
  globalThis.gc();
  const { heapUsed, external, rss } = process.memoryUsage();
  process.send({ held: (heapUsed + external) / 2 ** 20, resident: rss / 2 ** 20 });
});
