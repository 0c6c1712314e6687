import { distance } from "fastest-levenshtein";
import { nearestName } from "../diagnostics/index.js";

const SHORTEST_PART = 4;

/**
 * The field that a name is a slip for, or is a part of, as `parent` is of `parentId`. A schema has so many names that
 * the nearest is often no help: nobody who wrote `order` meant `code`.
 */
export function likelyName(name: string, known: string[]): string | undefined {
  const written = name.toLowerCase();
  const isSlip = (other: string): boolean => {
    const gap = distance(written, other);
    const isSwap = [...written].sort().join() === [...other].sort().join();
    return (
      gap <= 1 ||
      (gap === 2 && isSwap) ||
      (written[0] === other[0] && gap <= Math.max(written.length, other.length) / 3)
    );
  };
  const isPart = (other: string): boolean =>
    Math.min(written.length, other.length) >= SHORTEST_PART &&
    (other.includes(written) || written.includes(other));
  const such = (test: (other: string) => boolean): string[] =>
    known.filter((each) => test(each.toLowerCase()));
  return (
    nearestName(name, such(isSlip)) ?? such(isPart).sort((a, b) => distance(name, a) - distance(name, b))[0]
  );
}
