import { CLEAR_LINE, print } from "./terminal.js";

const MEGABYTE = 2 ** 20;
/** A smaller input is read too quickly to need a progress line. */
const WORTH_SHOWING = 32 * MEGABYTE;

/** How much of a large input has been read: one line that changes on a terminal, and a line for each tenth in a log. */
export class InputProgress {
  private step = 0;

  /** A pipe has no size, so `total` may be less than `done`. */
  show(done: number, total: number): void {
    if (Math.max(done, total) < WORTH_SHOWING) return;
    const { isTTY } = process.stderr;
    const isSized = done <= total;
    const step = Math.floor((done / (isSized ? total : 1000 * MEGABYTE)) * (isTTY ? 100 : 10));
    if (step === this.step) return;
    this.step = step;
    const megabytes = (bytes: number): number => Math.round(bytes / MEGABYTE);
    const amount = isSized ? `of ${megabytes(total)} MB (${Math.floor((100 * done) / total)}%)` : "MB";
    const line = `mtgen: read ${megabytes(done)} ${amount}`;
    print("stderr", isTTY ? CLEAR_LINE + line : `${line}\n`);
  }

  end(): void {
    if (this.step > 0 && process.stderr.isTTY) print("stderr", CLEAR_LINE);
  }
}
