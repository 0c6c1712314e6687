import { isPrettierIgnored, joinBlocks, type Block } from "../dts/index.js";
import { digest, type Memo } from "../memo/index.js";
import type { PrettierOptions } from "./prettier-config.js";
import { prettier } from "./prettier-thread.js";
import { formattedLike, withoutNames, type Sample } from "./renaming.js";
import { SimpleMembers } from "./simple-members.js";

/** Options under which one part of a file bears on how another is printed. */
const WHOLE_FILE_OPTIONS = ["insertPragma", "requirePragma", "checkIgnorePragma", "rangeStart", "rangeEnd"];

interface Printed {
  formatted: string;
  /** The memo's key for what Prettier itself printed for a block like this. */
  sample?: string;
}

/**
 * Gives what Prettier would, with less of its work. It prints each top-level statement without regard to the others,
 * so only the blocks of statements whose like is not in the memo go to it, and those without their simple members.
 */
export async function formatBlocks(given: Block[], options: PrettierOptions, memo: Memo): Promise<string> {
  const blocks = await formatEach(given, options, memo);
  if (!blocks) return prettier().format(joinBlocks(given), options);
  const formatted = `${blocks.join("\n\n")}\n`;
  return options.endOfLine === "crlf" ? formatted.replaceAll("\n", "\r\n") : formatted;
}

/** Undefined where the blocks cannot be formatted apart. */
async function formatEach(
  given: Block[],
  options: PrettierOptions,
  memo: Memo,
): Promise<string[] | undefined> {
  if (WHOLE_FILE_OPTIONS.some((name) => options[name])) return undefined;
  const members = new SimpleMembers(options);
  const style = digest(options);
  const keyOf = (text: string): string => `block ${style} ${text}`;
  const done = new Map<string, Printed | undefined>();
  for (const { text, statements } of given) {
    const known = statements?.some(isPrettierIgnored)
      ? { formatted: text }
      : memo.recall<Printed>(keyOf(text));
    // The next edit to the block may need it.
    if (known?.sample) memo.recall(known.sample);
    done.set(text, known);
  }
  const fresh = given.filter(({ text }) => !done.get(text));
  function finish(text: string, printed: Printed): void {
    done.set(text, printed);
    memo.keep(keyOf(text), printed);
  }

  const blocks = fresh.map((block) => ({ text: block.text, ...members.takeOut(block) }));
  const rests = await print(
    blocks.map(({ rest }) => rest),
    options,
    memo,
  );
  if (!rests) return undefined;
  for (const [index, { text, runs }] of blocks.entries()) {
    const formatted = members.putBack(rests[index]!.formatted, runs);
    if (formatted !== undefined) finish(text, { ...rests[index], formatted });
  }
  const unabridged = fresh.flatMap(({ text }) => (done.get(text) ? [] : text));
  const others = await print(unabridged, options, memo);
  others?.forEach((printed, index) => finish(unabridged[index]!, printed));
  return others && given.map(({ text }) => done.get(text)!.formatted);
}

/** Undefined where Prettier refuses the blocks, or does not give one for each. */
async function print(blocks: string[], options: PrettierOptions, memo: Memo): Promise<Printed[] | undefined> {
  const style = digest(options);
  const keys = blocks.map((block) => `formatted ${style} ${withoutNames(block)}`);
  const samples = new Map(keys.map((key) => [key, memo.recall<Sample>(key)]));
  const missing = new Map(keys.flatMap((key, index) => (samples.get(key) ? [] : [[key, blocks[index]!]])));
  if (missing.size > 0) {
    // Babel's parser gives the same result as TypeScript's, in half the time.
    const printed = await prettier()
      .format([...missing.values()].join("\n\n"), { ...options, endOfLine: "lf" }, "babel-ts")
      .then(splitAtEmptyLines, () => []);
    if (printed.length !== missing.size) return undefined;
    for (const [index, [key, code]] of [...missing].entries()) {
      const sample = { code, formatted: printed[index]! };
      samples.set(key, sample);
      memo.keep(key, sample);
    }
  }
  const printed = keys.flatMap((key, index) => {
    const formatted = formattedLike(samples.get(key)!, blocks[index]!);
    return formatted === undefined ? [] : { formatted, sample: key };
  });
  return printed.length === blocks.length ? printed : undefined;
}

/** An empty line inside a comment or a template literal gives one piece too many, which the caller notices. */
function splitAtEmptyLines(formatted: string): string[] {
  return formatted.trimEnd().split(/\n\n(?=\S)/);
}
