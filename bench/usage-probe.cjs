// Preloaded into each server, to tell the benchmark its CPU time and its memory.
process.on('message', () => {
  const { user, system } = process.cpuUsage();
  process.send({
    usage: { cpuMs: (user + system) / 1000, rssMb: process.memoryUsage.rss() / 2 ** 20 },
  });
});
process.on('disconnect', () => process.exit());
