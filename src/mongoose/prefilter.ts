import type { Project } from "../project/index.js";
import { mayHoldSites } from "./sites.js";

/** What a file's text shows without being parsed. */
interface Signs {
  isBundle: boolean;
  mayHoldSites: boolean;
  declaresModule: boolean;
}

/** While a source is unchanged, this is all that most runs need of it. */
export function prefilter({ memo, files }: Project, file: string): Signs {
  return memo.getSaved(`prefilter ${file}`, files, ({ read }) => {
    const text = read(file) ?? "";
    return {
      isBundle: isBundle(text),
      mayHoldSites: mayHoldSites(text),
      declaresModule: text.includes("declare module"),
    };
  });
}

/** Minified code that never names Mongoose is a front end's: slow to parse, and sure to have a `model(` somewhere. */
function isBundle(text: string): boolean {
  return text.length > 20_000 && text.length / text.split("\n").length > 500 && !text.includes("mongoose");
}
