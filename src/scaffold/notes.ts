import { CODES, type Diagnostic, type Location } from "../diagnostics/index.js";

/** Tells the user of something that was guessed, left out or loosened. */
export type Note = (location: Location, message: string, details?: Pick<Diagnostic, "path" | "hint">) => void;

export function notingIn(notes: Diagnostic[]): Note {
  return (location, message, details) => {
    notes.push({ severity: "note", code: CODES.notCarriedOver, message, location, ...details });
  };
}

/** The place of what is said of a whole file. */
export function startOf(file: string): Location {
  return { file, line: 1, column: 1 };
}
