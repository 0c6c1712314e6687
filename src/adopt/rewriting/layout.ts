import { libraries } from "../../files/index.js";
import { findPrettierConfig } from "../../format/index.js";
import type { Context } from "../moves/context.js";
import { compiled } from "./same-javascript.js";

/** Formats an edited file with the project's Prettier, if the file was formatted before the edit. */
export async function keepFormatted(
  file: string,
  text: string,
  { project, program }: Context,
): Promise<string> {
  const before = program.getSourceFile(file)?.text;
  if (before === undefined || !/\.[cm]?tsx?$/.test(file)) return text;
  const found = await findPrettierConfig(project, file);
  if (!found?.options) return text;
  const format = (source: string): Promise<string> =>
    libraries
      .prettier()(source, { ...found.options, endOfLine: "lf" })
      .catch(() => "");
  if ((await format(before)) !== before) return text;
  const formatted = await format(text);
  // The compiler carries some line breaks over into the JavaScript.
  const options = program.getCompilerOptions();
  return formatted && compiled(file, formatted, options) === compiled(file, text, options) ? formatted : text;
}
