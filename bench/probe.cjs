// Loaded into a measured process, to report its memory.
process.on("exit", () => require("node:fs").writeSync(2, `peak ${process.resourceUsage().maxRSS}\n`));

if (process.channel) {
  process.on("message", () => {
    globalThis.gc();
    process.send(process.memoryUsage().heapUsed);
  });
  process.channel.unref();
}
