// Loaded into a measured process, to report its memory.
process.on("exit", () => require("node:fs").writeSync(2, `peak ${process.resourceUsage().maxRSS}\n`));

if (process.channel) {
  process.on("message", () => {
    globalThis.gc();
    // V8 goes on compiling for hundreds of edits, and its machine code is no sign of a leak.
    const compiled = require("node:v8").getHeapCodeStatistics().code_and_metadata_size;
    process.send(process.memoryUsage().heapUsed - compiled);
  });
  process.channel.unref();
}
