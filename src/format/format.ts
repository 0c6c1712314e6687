import { CODES, type Diagnostic } from "../diagnostics/index.js";
import { libraries } from "../files/index.js";
import type { Project } from "../project/index.js";
import { formatBlocks } from "./block-formatter.js";
import { findPrettierConfig } from "./prettier-config.js";

export interface Formatted {
  text: string;
  diagnostics: Diagnostic[];
}

/** Formats the output as the project's Prettier would. Without a Prettier config, the text stays as it is. */
export async function formatOutput(text: string, output: string, project: Project): Promise<Formatted> {
  const { memo, files } = project;
  const config = await memo.getSaved(`prettier ${output}`, files, (tracked) =>
    findPrettierConfig(project.over(tracked), output),
  );
  if (!config) return { text, diagnostics: [] };
  const { file, options, complaint } = config;
  const unformatted = (reason: string): Formatted => ({
    text,
    diagnostics: [
      {
        severity: "note",
        code: CODES.notFormatted,
        message: `The output is not formatted: ${reason}`,
        location: { file, line: 1, column: 1 },
        hint: 'List the output in .prettierignore, or set "format": false.',
      },
    ],
  });
  if (!options)
    return unformatted(complaint ?? "this Prettier config is not plain data, and mtgen runs no code.");
  try {
    const isJson = output.endsWith(".json");
    const formatted = isJson
      ? libraries.prettier()(text, options, "json")
      : formatBlocks(text, options, memo);
    return { text: await formatted, diagnostics: [] };
  } catch (error) {
    return unformatted((error as Error).message.split("\n", 1).join(""));
  }
}
