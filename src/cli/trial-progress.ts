import type { CommandOptions } from "../config/index.js";
import { CLEAR_LINE, print } from "./terminal.js";

interface TrialProgress {
  /** Takes a stage such as `trial 2`, which may be followed by a colon and a detail. */
  show(text: string): void;
  /** Prints a line that stays. */
  say(text: string): void;
  end(): void;
}

/** A terminal gets one line that is redrawn, and a log gets a line for each stage. */
export function trialProgress(command: "init" | "adopt", { reporter }: CommandOptions): TrialProgress {
  const write = (text: string): void => print("stderr", reporter === "json" ? "" : text);
  const clear = process.stderr.isTTY ? CLEAR_LINE : "";
  const say = (text: string): void => write(`${clear}mtgen ${command}: ${text}\n`);
  let stage: string | undefined;
  return {
    say,
    show(text) {
      const [head] = text.split(":");
      if (clear) write(`${clear}mtgen ${command}: ${text}…`);
      else if (head !== stage) say(`${head}…`);
      stage = head;
    },
    end: () => write(clear),
  };
}
