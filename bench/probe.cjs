// Loaded into a measured process, to report its memory, and in a watcher its CPU time.
process.on("exit", () => require("node:fs").writeSync(2, `peak ${process.resourceUsage().maxRSS}\n`));

const FIGURES = {
  cpu() {
    const { user, system } = process.cpuUsage();
    return (user + system) / 1000;
  },
  heap() {
    globalThis.gc();
    // V8 goes on compiling for hundreds of edits, and its machine code is no sign of a leak.
    const compiled = require("node:v8").getHeapCodeStatistics().code_and_metadata_size;
    return process.memoryUsage().heapUsed - compiled;
  },
};

if (process.channel) {
  process.on("message", (figure) => process.send(FIGURES[figure]()));
  process.channel.unref();
}
