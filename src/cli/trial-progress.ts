import type { CommandOptions } from "../config/index.js";
import { CLEAR_LINE, print } from "./terminal.js";

interface TrialProgress {
  show(stage: string, detail?: string): void;
  /** Prints a line that stays. */
  say(text: string): void;
  end(): void;
}

/** A terminal gets one line that is redrawn, and a log gets a line for each stage. */
export function trialProgress(command: "init" | "adopt", { reporter }: CommandOptions): TrialProgress {
  const write = (text: string): void => print("stderr", reporter === "json" ? "" : text);
  const clear = process.stderr.isTTY ? CLEAR_LINE : "";
  const say = (text: string): void => write(`${clear}mtgen ${command}: ${text}\n`);
  let current: string | undefined;
  return {
    say,
    show(stage, detail) {
      if (clear) write(`${clear}mtgen ${command}: ${detail ? `${stage}: ${detail}` : stage}…`);
      else if (stage !== current) say(`${stage}…`);
      current = stage;
    },
    end: () => write(clear),
  };
}
