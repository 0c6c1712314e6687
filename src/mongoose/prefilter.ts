import type { Project } from "../project/index.js";
import { mayHoldSites } from "./sites.js";

/** What a file's text shows without being parsed. */
export function prefilter(
  { memo, files }: Project,
  file: string,
): { isBundle: boolean; mayHoldSites: boolean } {
  return memo.get(`prefilter ${file}`, files, ({ read }) => {
    const text = read(file) ?? "";
    return { isBundle: isBundle(text), mayHoldSites: mayHoldSites(text) };
  });
}

/** Minified code that never names Mongoose is a front end's: slow to parse, and sure to have a `model(` somewhere. */
function isBundle(text: string): boolean {
  return text.length > 20_000 && text.length / text.split("\n").length > 500 && !text.includes("mongoose");
}
