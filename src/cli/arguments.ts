import { parseArgs } from "node:util";
import {
  flagCase,
  isExclusion,
  OBSOLETE,
  SHAPES,
  SPELLINGS,
  validateOptions,
  VALIDATOR_FORMATS,
  type Request,
  type ValidatorFormat,
} from "../config/index.js";
import { CODES, Failure, nearestName, type Diagnostic } from "../diagnostics/index.js";
import { absolutePath, diskFiles, isGlob } from "../files/index.js";

const SUBCOMMANDS = ["init", "diagram", "adopt", "scaffold", "lint"] as const;

export interface AdoptChoices {
  /** Empty means all. */
  models: string[];
  force: boolean;
}

export interface ScaffoldChoices {
  files: string[];
  /** Undefined only under `--dry-run`. */
  folder: string | undefined;
  name: string | undefined;
  /** Tables, by name. */
  embed: string[];
  exclude: string[];
}

export interface Invocation extends AdoptChoices {
  command: "generate" | (typeof SUBCOMMANDS)[number] | "help" | "version";
  request: Request;
  watch: boolean;
  check: boolean;
  staged: boolean;
  hook: boolean;
  /** Whether `init` compiles the project to prove that the output adds no error. */
  verify: boolean;
  /** The one format to write in place of the types. */
  emit: ValidatorFormat | undefined;
  scaffold: ScaffoldChoices | undefined;
  /** The files, folders and globs that `lint` checks. The schemas are found as in any other run. */
  paths: string[];
  notes: Diagnostic[];
  /** The arguments less any appended file names, for telling the user what to run. */
  words: string[];
}

type Flag = { type: "string" | "boolean"; short?: string };

const LISTS = ["imports", "from", "include", "exclude", "model", "embed"];
/** Flags that are not options, since no config can hold them. */
const SWITCHES = ["watch", "check", "staged", "hook", "no-verify", "force", "help", "version"];
/** Options that have no flag. */
const CONFIG_ONLY = ["assumePresent", "untyped", "sharedOverloads", "serverOnly"];
const VALUED = ["config", "model", "emit", "name", "embed"];
/** The flags that only some commands take. */
const COMMANDS_OF: Record<string, Invocation["command"][]> = {
  hook: ["init"],
  "no-verify": ["init"],
  model: ["diagram", "adopt"],
  force: ["adopt"],
  name: ["scaffold"],
  embed: ["scaffold"],
};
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
        ([name, { key }]) =>
          !CONFIG_ONLY.includes(key) &&
          /^[a-z-]+$/.test(name) &&
          !["types", "plugins", "validators", "levels"].includes(String(SHAPES[key])),
      )
      .map(([name, { key }]) => [name, String(SHAPES[key]).startsWith("boolean")] as const),
    ...[...Object.keys(OBSOLETE), ...SWITCHES].map((name) => [name, true] as const),
    ...VALUED.map((name) => [name, false] as const),
  ].map(([name, isSwitch]) => [
    name,
    { type: isSwitch ? "boolean" : "string", ...(SHORT[name] && { short: SHORT[name] }) },
  ]),
);

export function parseArguments(args: string[], cwd: string): Invocation {
  const { values, positionals } = readTokens(args);
  const { from, include, imports, ...rest } = Object.fromEntries(
    Object.entries(values).filter(([name]) => !SWITCHES.includes(name) && !VALUED.includes(name)),
  );
  const subcommand = SUBCOMMANDS.find((name) => name === positionals[0]?.value);
  const operands = positionals.slice(subcommand ? 1 : 0);
  const appended = operands.filter(
    ({ value }) =>
      subcommand !== "scaffold" &&
      subcommand !== "lint" &&
      isAppendedFile(value, cwd, Boolean(values.staged)),
  );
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
    include: list(subcommand === "lint" ? paths.filter(isExclusion) : paths, from, include),
    imports: list(imports, kept.filter(isImport)),
  };
  const { options, notes } = validateOptions(given, { kind: "flag" });

  const invocation: Invocation = {
    command: values.help ? "help" : values.version ? "version" : (subcommand ?? "generate"),
    request: { cwd, config: values.config as string | undefined, options, likeMontype: from !== undefined },
    watch: Boolean(values.watch),
    check: Boolean(values.check),
    staged: Boolean(values.staged),
    hook: Boolean(values.hook),
    verify: !values["no-verify"],
    force: Boolean(values.force),
    models: (values.model ?? []) as string[],
    emit: formatOf(values.emit),
    scaffold: undefined,
    paths: paths.filter((path) => !isExclusion(path)).map((path) => absolutePath(cwd, path)),
    notes,
    words: args.filter((_, index) => !appended.some((operand) => operand.index === index)),
  };
  if (values.help || values.version) return invocation;
  rejectConflicts(invocation, Object.keys(values));
  return subcommand === "scaffold" ? forScaffold(invocation, values) : invocation;
}

function formatOf(value: unknown): ValidatorFormat | undefined {
  const format = VALIDATOR_FORMATS.find((each) => each === value);
  if (format || value === undefined) return format;
  throw badFlag(`--emit must be ${VALIDATOR_FORMATS.join(" or ")}, not ${JSON.stringify(value)}.`);
}

/** Here the paths are samples, `--output` is a folder for models, and `--exclude` names tables. */
function forScaffold(invocation: Invocation, values: Record<string, unknown>): Invocation {
  const { request } = invocation;
  const { include = [], exclude = [], output, ...options } = request.options;
  if (include.length === 0)
    throw badFlag("Name the samples or the SQL dump: mtgen scaffold FILE... -o FOLDER.");
  if (!output && !options.dryRun) throw badFlag("Name the folder for the models with --output.");
  const scaffold = {
    files: include.map((path) => absolutePath(request.cwd, path)),
    folder: output && absolutePath(request.cwd, output),
    name: values.name as string | undefined,
    embed: (values.embed ?? []) as string[],
    exclude,
  };
  return { ...invocation, request: { ...request, options }, scaffold };
}

function readTokens(args: string[]): {
  values: Record<string, unknown>;
  positionals: { index: number; value: string }[];
} {
  // Node loads its parser at first use, and most runs have no arguments.
  if (args.length === 0) return { values: {}, positionals: [] };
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

function rejectConflicts(
  { command, request, watch, check, staged, emit }: Invocation,
  flags: string[],
): void {
  for (const flag of flags) {
    const owners = COMMANDS_OF[flag];
    if (owners && !owners.includes(command)) {
      throw badFlag(`--${flag} belongs to ${owners.map((owner) => `mtgen ${owner}`).join(" and ")}.`);
    }
  }
  const { dryRun, output } = request.options;
  const conflicts: [boolean | undefined, string][] = [
    [watch && check, "--watch cannot be used with --check."],
    [watch && staged, "--watch cannot be used with --staged."],
    [dryRun && (watch || check), `--dry-run cannot be used with ${watch ? "--watch" : "--check"}.`],
    [emit && command !== "generate", `mtgen ${command} takes no --emit.`],
    [emit && (watch || check) && !output, "Name the validators' file with --output."],
    [command === "diagram" && (watch || check) && !output, "Name the diagram's file with --output."],
    [
      command === "lint" && (check || dryRun),
      `mtgen lint writes nothing, and takes no ${check ? "--check" : "--dry-run"}.`,
    ],
    [
      !["generate", "diagram", "lint"].includes(command) && (watch || check || staged),
      `mtgen ${command} takes no --watch, --check or --staged.`,
    ],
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
