import type { CommandOptions } from "../config/index.js";

const PATIENCE = 1000;
const CLEAR_LINE = "\r\x1b[K";

/** Shows which stage a slow run is in, on a terminal. Under `--debug`, logs every stage instead. */
export class Progress {
  private isShown = false;

  /** `started` is in milliseconds of the process's uptime. */
  constructor(
    private readonly command: CommandOptions,
    private readonly started: number,
    private facts: object | undefined,
  ) {}

  enter(stage: string): void {
    const elapsed = process.uptime() * 1000 - this.started;
    if (this.command.debug) {
      if (this.facts) process.stderr.write(`debug: ${JSON.stringify(this.facts, null, 2)}\n`);
      this.facts = undefined;
      process.stderr.write(`debug: ${Math.round(elapsed)} ms: ${stage}\n`);
    } else if (
      elapsed > PATIENCE &&
      (this.command.reporter ?? "pretty") === "pretty" &&
      process.stderr.isTTY
    ) {
      process.stderr.write(`${CLEAR_LINE}mtgen: ${stage}…`);
      this.isShown = true;
    }
  }

  end(): void {
    if (this.isShown) process.stderr.write(CLEAR_LINE);
  }
}
