import { distance } from "fastest-levenshtein";
import { compareText } from "./diagnostic.js";

/** The known name that `name` is most likely a slip for, if any is close. */
export function nearestName(name: string, known: Iterable<string>): string | undefined {
  const reach = Math.max(2, Math.ceil(name.length / 2));
  let best: { candidate: string; gap: number } | undefined;
  for (const candidate of [...known].sort(compareText)) {
    const gap = distance(name.toLowerCase(), candidate.toLowerCase());
    if (gap <= reach && (!best || gap < best.gap)) best = { candidate, gap };
  }
  return best?.candidate;
}
