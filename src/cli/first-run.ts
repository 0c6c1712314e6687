import type { Outcome } from "./outcome.js";

/** What the first run in a project has changed for the compiler, and the next step. */
export function firstRunRemarks({ isFirstRun, status, result }: Outcome): string[] {
  if (!isFirstRun || status !== "written" || !result?.models) return [];
  const { retypedModels = [], classModels = [] } = result;
  const models = ({ length }: string[]): string => (length === 1 ? "1 model" : `${length} models`);
  return [
    `${models(retypedModels)} changed type. If tsc now complains, run mtgen init: it leaves out what adds an error.`,
    ...(classModels.length > 0
      ? [`Run mtgen adopt to give the generated types to ${models(classModels)} made from a class.`]
      : []),
  ];
}
