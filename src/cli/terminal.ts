import { libraries, relativePath } from "../files/index.js";

export type Stream = "stdout" | "stderr";
type Color = "red" | "yellow" | "green" | "cyan" | "dim";

export const CLEAR_LINE = "\r\x1b[K";

export function print(stream: Stream, text: string): void {
  if (!text) return;
  if (process[stream].listenerCount("error") === 0) process[stream].on("error", ignoreClosedPipe);
  process[stream].write(text);
}

/** A reader such as `head` may leave before the end. */
function ignoreClosedPipe(error: NodeJS.ErrnoException): void {
  if (error.code !== "EPIPE") throw error;
}

export function printLines(stream: Stream, lines: (string | undefined)[]): void {
  print(stream, lines.flatMap((line) => (line ? [`${line}\n`] : [])).join(""));
}

export function paint(color: Color, text: string): string {
  const { NO_COLOR, TERM } = process.env;
  const isColored = process.stderr.isTTY && !NO_COLOR && TERM !== "dumb";
  return isColored ? libraries.colors().createColors(true)[color](text) : text;
}

/** Names come from the user's files, and must not be able to drive the terminal. */
export function printable(text: string): string {
  return text.replace(/[^\P{Cc}\n\t]/gu, (character) => `\\x${character.charCodeAt(0).toString(16)}`);
}

export function count(amount: number, noun: string): string {
  return `${amount} ${noun}${amount === 1 ? "" : "s"}`;
}

export function pathList(paths: string[], cwd: string): string {
  return paths.map((path) => relativePath(cwd, path)).join(", ");
}
