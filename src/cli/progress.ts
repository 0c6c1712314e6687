import type { CommandOptions } from "../config/index.js";
import { libraries } from "../files/index.js";
import { CLEAR_LINE } from "./terminal.js";

const PATIENCE = 1000;

/** What the timer thread and the main thread share. */
export const TIMER = { waiting: 0, writing: 1, written: 2, cancelled: 3 } as const;

export interface TimerData {
  state: Int32Array;
  /** When to write, by the clock. */
  due: number;
  text: string;
}

/** Shows which stage a slow run is in, on a terminal. Under `--debug`, logs how long each stage took instead. */
export class Progress {
  private isShown = false;
  /** The stage under way, and when it began. */
  private current: { stage: string; since: number };
  private timer: Int32Array | undefined;

  /** `started` is in milliseconds of the process's uptime. */
  constructor(
    private readonly command: CommandOptions,
    private readonly started: number,
    facts: object,
  ) {
    this.current = {
      stage: started === 0 ? "starting and reading the config" : "reading the config",
      since: 0,
    };
    if (command.debug) process.stderr.write(`debug: ${JSON.stringify(facts, null, 2)}\n`);
  }

  enter(stage: string, detail?: string): void {
    const elapsed = this.elapsed();
    if (this.command.debug) {
      this.log(elapsed);
      this.current = { stage: detail ? `${stage} (${detail})` : stage, since: elapsed };
    } else if ((this.command.reporter ?? "pretty") === "pretty" && process.stderr.isTTY) {
      if (elapsed > PATIENCE) this.show(stage);
      else if (stage === "loading the compiler") this.startTimer(PATIENCE - elapsed);
    }
  }

  end(): void {
    if (this.command.debug) this.log(this.elapsed());
    this.stopTimer();
    if (this.isShown) process.stderr.write(CLEAR_LINE);
  }

  private elapsed(): number {
    return process.uptime() * 1000 - this.started;
  }

  private log(now: number): void {
    const { stage, since } = this.current;
    process.stderr.write(`debug: ${String(Math.round(now - since)).padStart(5)} ms  ${stage}\n`);
  }

  private show(stage: string): void {
    this.stopTimer();
    process.stderr.write(`${CLEAR_LINE}mtgen: ${stage}…`);
    this.isShown = true;
  }

  /** A stage keeps this thread busy for as long as it lasts, so another has to watch the clock. */
  private startTimer(delay: number): void {
    const state = (this.timer = new Int32Array(new SharedArrayBuffer(4)));
    const workerData: TimerData = { state, due: Date.now() + delay, text: "mtgen: working…" };
    const { Worker } = libraries.workerThreads();
    new Worker(`${__dirname}/progress-timer.js`, { workerData, execArgv: [] }).on("error", () => {}).unref();
  }

  private stopTimer(): void {
    if (!this.timer) return;
    const before = Atomics.compareExchange(this.timer, 0, TIMER.waiting, TIMER.cancelled);
    Atomics.notify(this.timer, 0);
    Atomics.wait(this.timer, 0, TIMER.writing, PATIENCE);
    this.isShown ||= before !== TIMER.waiting;
    this.timer = undefined;
  }
}
