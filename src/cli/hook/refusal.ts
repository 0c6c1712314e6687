import { CODES, Failure } from "../../diagnostics/index.js";

export function refusal(path: string, reason: string, hint: string): Failure {
  return new Failure(CODES.unwritableFile, `${path} ${reason}, so mtgen leaves it alone.`, { hint });
}
