import { CODES, type Diagnostic } from "../diagnostics/index.js";
import { joinBlocks, type Block } from "../dts/index.js";
import { Inputs, type Read } from "../memo/index.js";
import type { Project } from "../project/index.js";
import { formatBlocks } from "./block-formatter.js";
import { findPrettierConfig, type PrettierConfig } from "./prettier-config.js";
import { prettier } from "./prettier-thread.js";

interface Formatted {
  text: string;
  diagnostics: Diagnostic[];
}

async function configFor(output: string, project: Project): Promise<PrettierConfig | undefined> {
  const { memo, files } = project;
  const key = `prettier ${output}`;
  const known = memo.recall<{ config?: PrettierConfig }>(key, files);
  if (known) return known.config;
  const reads = new Set<Read>();
  const config = await findPrettierConfig(project.over(Inputs.of(files).recordingIn(reads)), output);
  memo.keep(key, { config }, reads);
  return config;
}

/**
 * Formats a file as the project's Prettier would. Without a Prettier config, the text stays as it is. Of a file that
 * comes as blocks, only the changed ones are formatted again.
 */
export async function formatOutput(
  code: string | Block[],
  output: string,
  project: Project,
): Promise<Formatted> {
  const asItIs = (): string => (typeof code === "string" ? code : joinBlocks(code));
  const config = await configFor(output, project);
  if (!config) return { text: asItIs(), diagnostics: [] };
  const { file, options, complaint } = config;
  const unformatted = (reason: string): Formatted => ({
    text: asItIs(),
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
    const formatted =
      typeof code === "string"
        ? prettier().format(code, options, output.endsWith(".json") ? "json" : undefined)
        : formatBlocks(code, options, project.memo);
    return { text: await formatted, diagnostics: [] };
  } catch (error) {
    return unformatted((error as Error).message.split("\n", 1).join(""));
  }
}
