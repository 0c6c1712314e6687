import { CODES, type Diagnostic } from "../diagnostics/index.js";
import { Inputs, type Read } from "../memo/index.js";
import type { Project } from "../project/index.js";
import { DRAFT_PREFIX } from "../signatures/index.js";
import { blocksOf, formatBlocks } from "./block-formatter.js";
import { findPrettierConfig, type PrettierConfig } from "./prettier-config.js";
import { hasPrettierThread, prettier } from "./prettier-thread.js";

export interface Formatted {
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
 * Where Prettier has a thread of its own, gives a function that has it format a draft of the output meanwhile. The
 * memo then holds most of the output's blocks.
 */
export async function formatterOfDrafts(
  output: string,
  project: Project,
): Promise<((draft: string) => Promise<unknown>) | undefined> {
  const options = hasPrettierThread() ? (await configFor(output, project))?.options : undefined;
  return options && ((draft) => formatBlocks(lasting(draft), options, project.memo).catch(() => {}));
}

/** Without the blocks that stand for a type that is yet to be inferred. */
function lasting(draft: string): string {
  return blocksOf(draft)
    .filter((block) => !block.includes(DRAFT_PREFIX))
    .join("\n\n");
}

/** Formats the output as the project's Prettier would. Without a Prettier config, the text stays as it is. */
export async function formatOutput(text: string, output: string, project: Project): Promise<Formatted> {
  const config = await configFor(output, project);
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
      ? prettier().format(text, options, "json")
      : formatBlocks(text, options, project.memo);
    return { text: await formatted, diagnostics: [] };
  } catch (error) {
    return unformatted((error as Error).message.split("\n", 1).join(""));
  }
}
