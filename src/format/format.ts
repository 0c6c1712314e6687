import { CODES, type Diagnostic } from "../diagnostics/index.js";
import { libraries } from "../files/index.js";
import type { Project } from "../project/index.js";
import { BlockFormatter } from "./block-formatter.js";
import { findPrettierConfig } from "./prettier-config.js";

/** Formats the output as the project's Prettier would. Without a Prettier config, the text stays as it is. */
export async function formatOutput(
  text: string,
  output: string,
  project: Project,
  formatter = project.memo.get("formatter", {}, () => new BlockFormatter()),
): Promise<{ text: string; diagnostics: Diagnostic[] }> {
  const config = await findPrettierConfig(project, output);
  if (!config) return { text, diagnostics: [] };
  const unformatted = (reason: string): { text: string; diagnostics: Diagnostic[] } => ({
    text,
    diagnostics: [
      {
        severity: "note",
        code: CODES.notFormatted,
        message: `The output is not formatted: ${reason}`,
        location: { file: config.file, line: 1, column: 1 },
        hint: 'List the output in .prettierignore, or set "format": false.',
      },
    ],
  });
  if (!config.options) return unformatted("this Prettier config is not plain data, and mtgen runs no code.");
  try {
    if (output.endsWith(".json"))
      return {
        text: await libraries.prettier()(text, { ...config.options, parser: "json" }),
        diagnostics: [],
      };
    return { text: await formatter.format(text, config.options), diagnostics: [] };
  } catch (error) {
    return unformatted((error as Error).message.split("\n", 1).join(""));
  }
}
