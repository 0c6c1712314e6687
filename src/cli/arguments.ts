import { parseArgs } from "node:util";
import { flagCase, OBSOLETE, SHAPES, SPELLINGS, validateOptions, type Request } from "../config/index.js";
import { CODES, Failure, nearestName, type Diagnostic } from "../diagnostics/index.js";
import { absolutePath, diskFiles, isGlob } from "../files/index.js";

export interface Invocation {
  command: "generate" | "init" | "diagram" | "help" | "version";
  request: Request;
  watch: boolean;
  check: boolean;
  staged: boolean;
  hook: boolean;
  model: string | undefined;
  notes: Diagnostic[];
  /** The arguments less any appended file names, for telling the user what to run. */
  words: string[];
}

type Flag = { type: "string" | "boolean"; short?: string };

const LISTS = ["imports", "from", "include", "exclude"];
const SHORT: Record<string, string> = {
  output: "o",
  config: "c",
  project: "p",
  "dry-run": "d",
  imports: "i",
  watch: "w",
  help: "h",
  version: "v",
  from: "f",
  strict: "s",
  js: "j",
};

export const FLAGS: Record<string, Flag> = Object.fromEntries(
  [
    ...[...SPELLINGS]
      .filter(
        ([name, { key }]) => /^[a-z-]+$/.test(name) && !["types", "plugins"].includes(String(SHAPES[key])),
      )
      .map(([name, { key }]) => [name, SHAPES[key] === "boolean"] as const),
    ...[...Object.keys(OBSOLETE), "watch", "check", "staged", "hook", "help", "version"].map(
      (name) => [name, true] as const,
    ),
    ...["config", "model"].map((name) => [name, false] as const),
  ].map(([name, isSwitch]) => [
    name,
    { type: isSwitch ? "boolean" : "string", ...(SHORT[name] && { short: SHORT[name] }) },
  ]),
);

export function parseArguments(args: string[], cwd: string): Invocation {
  const { values, positionals } = readTokens(args);
  const { config, model, watch, check, staged, hook, help, version, from, include, imports, ...rest } =
    values;
  const named = positionals[0]?.value;
  const subcommand = named === "init" || named === "diagram" ? named : undefined;
  const operands = positionals.slice(subcommand ? 1 : 0);
  const appended = operands.filter(({ value }) => isAppendedFile(value, cwd, Boolean(staged)));
  const kept = operands.filter((operand) => !appended.includes(operand)).map(({ value }) => value);
  // mongoose-tsgen lets one -i take several lines.
  const isImport = (value: string): boolean => imports !== undefined && /^import\s/.test(value);
  const list = (...parts: unknown[]): unknown[] | undefined => {
    const items = parts.flat().filter((item) => item !== undefined);
    return items.length > 0 ? items : undefined;
  };
  const paths = kept.filter((value) => !isImport(value));
  const given = {
    ...rest,
    include: list(paths, from, include),
    imports: list(imports, kept.filter(isImport)),
  };
  const { options, notes } = validateOptions(given, { kind: "flag" });

  const invocation: Invocation = {
    command: help ? "help" : version ? "version" : (subcommand ?? "generate"),
    request: { cwd, config: config as string | undefined, options, likeMontype: from !== undefined },
    watch: Boolean(watch),
    check: Boolean(check),
    staged: Boolean(staged),
    hook: Boolean(hook),
    model: model as string | undefined,
    notes,
    words: args.filter((_, index) => !appended.some((operand) => operand.index === index)),
  };
  if (!help && !version) rejectConflicts(invocation);
  return invocation;
}

function readTokens(args: string[]): {
  values: Record<string, unknown>;
  positionals: { index: number; value: string }[];
} {
  const { tokens } = parseArgs({ args, options: FLAGS, strict: false, tokens: true });
  const values: Record<string, unknown> = {};
  for (const token of tokens) {
    if (token.kind !== "option") continue;
    const { name, rawName, inlineValue } = token;
    // Only a long flag takes `=` for parseArgs, but mongoose-tsgen takes `-o=file` too.
    const value = rawName.startsWith("--") ? token.value : token.value?.replace(/^=/, "");
    if (!Object.hasOwn(FLAGS, name)) throw unknownFlag(name, rawName);
    if (FLAGS[name]?.type === "boolean") {
      if (value !== undefined) throw badFlag(`${rawName} takes no value.`);
      values[name] = true;
    } else if (!value || (!inlineValue && value.startsWith("-"))) {
      throw badFlag(`${rawName} needs a value.`);
    } else {
      values[name] = LISTS.includes(name) ? [values[name] ?? [], value].flat() : value;
    }
  }
  return { values, positionals: tokens.filter((token) => token.kind === "positional") };
}

/**
 * lint-staged and pre-commit add the changed files to the command, and types for those alone would be wrong.
 * lint-staged sets no variable of its own, but shows in the environment, and gives absolute paths.
 */
function isAppendedFile(operand: string, cwd: string, staged: boolean): boolean {
  const { GIT_INDEX_FILE, PRE_COMMIT, npm_lifecycle_script: script, _: program } = process.env;
  const path = absolutePath(cwd, operand);
  const underLintStaged = GIT_INDEX_FILE || `${script} ${program}`.includes("lint-staged");
  if (!staged && !PRE_COMMIT && !(underLintStaged && path === operand.replaceAll("\\", "/"))) return false;
  const kind = diskFiles.kind(path);
  return (
    kind === "file" || (!kind && !isGlob(operand) && /\.\w+$/.test(operand) && !/^import\s/.test(operand))
  );
}

function rejectConflicts({ command, request, watch, check, staged, hook, model }: Invocation): void {
  const { dryRun, output } = request.options;
  const conflicts: [boolean | undefined, string][] = [
    [watch && check, "--watch cannot be used with --check."],
    [watch && staged, "--watch cannot be used with --staged."],
    [dryRun && (watch || check), `--dry-run cannot be used with ${watch ? "--watch" : "--check"}.`],
    [hook && command !== "init", "--hook belongs to mtgen init."],
    [model !== undefined && command !== "diagram", "--model belongs to mtgen diagram."],
    [command === "diagram" && (watch || check) && !output, "Name the diagram's file with --output."],
    [command === "init" && (watch || check || staged), "mtgen init takes no --watch, --check or --staged."],
  ];
  const conflict = conflicts.find(([applies]) => applies);
  if (conflict) throw badFlag(conflict[1]);
}

function unknownFlag(name: string, rawName: string): Failure {
  const nearest = name.length > 1 ? nearestName(flagCase(name), Object.keys(FLAGS)) : undefined;
  const hint = nearest ? `Did you mean --${nearest}?` : "mtgen --help lists the flags.";
  return new Failure(CODES.badFlag, `There is no flag ${rawName}.`, { hint });
}

function badFlag(message: string): Failure {
  return new Failure(CODES.badFlag, message);
}
