import type { Outcome } from "./outcome.js";
import { count } from "./terminal.js";

/** What the first run in a project has changed for the compiler, and the next step. */
export function firstRunRemarks({ isFirstRun, status, result }: Outcome): string[] {
  if (!isFirstRun || status !== "written" || !result?.models) return [];
  const { retypedModels = [], classModels = [] } = result;
  return [
    `${count(retypedModels.length, "model")} changed type. If tsc now complains, run mtgen init: it leaves out what adds an error.`,
    ...(classModels.length > 0
      ? [
          `Run mtgen adopt to give the generated types to ${count(classModels.length, "model")} made from a class.`,
        ]
      : []),
  ];
}
