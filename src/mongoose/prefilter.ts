import type { Project } from "../project/index.js";
import { mayHoldSites } from "./sites.js";

/** What a file's text shows without being parsed. */
interface PrefilterResult {
  isBundle: boolean;
  mayHoldSites: boolean;
  declaresModule: boolean;
  mayInferSchemaTypes: boolean;
}

/** While a source is unchanged, this is all that most runs need of it. */
export function prefilter({ memo, files }: Project, file: string): PrefilterResult {
  return memo.getSaved(`prefilter ${file}`, files, ({ read }) => {
    const text = read(file) ?? "";
    return {
      isBundle: isBundle(text),
      mayHoldSites: mayHoldSites(text),
      declaresModule: /declare\s+module/.test(text),
      mayInferSchemaTypes: text.includes("InferSchemaType"),
    };
  });
}

/**
 * Minified code that never names Mongoose is a front end's: slow to parse, and sure to have a `model(` somewhere. A
 * long string or comment, such as an inlined image, makes long lines too, but holds few statements.
 */
function isBundle(text: string): boolean {
  const hasLongLines = text.length > 20_000 && text.length / text.split("\n").length > 500;
  return hasLongLines && !text.includes("goose") && text.split(/[;{]/).length > text.length / 500;
}
