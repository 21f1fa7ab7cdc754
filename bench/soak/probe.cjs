// Preloaded into the bridge, to tell what it still holds after a full collection.
const { readdirSync } = require('node:fs');

process.on('message', () => {
  globalThis.gc();
  const { rss, heapUsed, external } = process.memoryUsage();
  process.send({
    'RSS, MB': rss / 2 ** 20,
    'heap, MB': heapUsed / 2 ** 20,
    'buffers, MB': external / 2 ** 20,
    descriptors: readdirSync('/dev/fd').length,
    handles: process.getActiveResourcesInfo().length,
  });
});
