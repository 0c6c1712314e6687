import { ts } from "@ts-morph/common";
import { CODES, type Diagnostic } from "../diagnostics/index.js";
import { absolutePath, ancestorsOf, parentOf, type Files } from "../files/index.js";
import { packageName, type Packages } from "./packages.js";
import { locationAt } from "./parse.js";
import { includes } from "./tsconfig-includes.js";

export interface Tsconfig {
  path: string;
  /** With `extends` applied. A base that cannot be found, as in a fresh clone, is passed over. */
  options: ts.CompilerOptions;
  /** The file's JSON, with the `include`, `exclude` and `files` that it inherits. */
  raw: { include?: string[]; exclude?: string[]; files?: string[] };
  references: string[];
  /** The folder that `paths` are relative to. */
  pathsBase: string;
}

/** Finds and reads tsconfig and jsconfig files, each once. */
export class Tsconfigs {
  readonly diagnostics: Diagnostic[] = [];
  private readonly byPath = new Map<string, Tsconfig | undefined>();
  private readonly byDirectory = new Map<string, Tsconfig | undefined>();
  private readonly byFile = new Map<string, Tsconfig[]>();

  constructor(
    private readonly files: Files,
    private readonly chosen: string | undefined,
    private readonly root: string,
    private readonly packages: Packages,
  ) {}

  /** The config whose options apply to a file, which need not exist yet. */
  of(file: string): Tsconfig | undefined {
    return this.applyingTo(file)[0];
  }

  /**
   * The config that includes a file, and then those that a runner such as tsx would go by. A file with no config
   * above it is part of whichever program imports it, and the project's own is the likeliest.
   */
  applyingTo(file: string): Tsconfig[] {
    let configs = this.byFile.get(file);
    if (!configs) {
      const chosen = this.chosen ? [this.read(this.chosen)] : [];
      const nearest = this.nearest(parentOf(file)) ?? this.nearest(this.root);
      const own = chosen.flatMap((config) => this.including(config, file));
      const including = own.length > 0 ? own : this.includingFromAbove(file);
      const others = including.length > 0 ? [] : withReferences([...chosen, nearest], this);
      configs = distinct([...own, ...chosen, ...including, nearest, ...others]);
      this.byFile.set(file, configs);
    }
    return configs;
  }

  /** The configs that may govern a folder's files: the chosen one, the nearest, and those that they reference. */
  governing(directory: string): Tsconfig[] {
    return withReferences([this.chosen ? this.read(this.chosen) : undefined, this.nearest(directory)], this);
  }

  /** The project's own hold for the workspaces that it imports too, since tsc compiles them as one program. */
  customConditions(): string[] {
    return this.governing(this.root).flatMap(({ options }) => options.customConditions ?? []);
  }

  nearest(directory: string): Tsconfig | undefined {
    if (!this.byDirectory.has(directory)) {
      const parent = parentOf(directory);
      const own = this.read(`${directory}/tsconfig.json`) ?? this.read(`${directory}/jsconfig.json`);
      this.byDirectory.set(directory, own ?? (parent === directory ? undefined : this.nearest(parent)));
    }
    return this.byDirectory.get(directory);
  }

  read(path: string): Tsconfig | undefined {
    if (!this.byPath.has(path)) {
      const text = this.files.read(path);
      this.byPath.set(path, text === undefined ? undefined : this.parse(path, text));
    }
    return this.byPath.get(path);
  }

  /** As in an editor, the search goes on upwards where the nearest config leaves the file out. */
  private includingFromAbove(file: string): Tsconfig[] {
    for (const directory of ancestorsOf(parentOf(file))) {
      const found = this.including(this.nearest(directory), file);
      if (found.length > 0) return found;
    }
    return [];
  }

  /** A referenced project comes first, since tsc compiles a file there even where the referring one includes it. */
  private including(config: Tsconfig | undefined, file: string, seen = new Set<Tsconfig>()): Tsconfig[] {
    if (!config || seen.has(config)) return [];
    seen.add(config);
    const referenced = config.references.flatMap((path) => this.including(this.read(path), file, seen));
    return includes(config, file) ? [...referenced, config] : referenced;
  }

  /** Where a path in `node_modules` leads, also when it is a workspace that no install has linked there. */
  private linked(path: string): string {
    const [, from, specifier] = /^(.*)\/node_modules\/((?:@[^/]+\/)?[^@].*)$/.exec(path) ?? [];
    if (!from || !specifier || this.files.kind(path)) return path;
    const name = packageName(specifier);
    const found = this.packages.find(name, from);
    return found ? found.directory + specifier.slice(name.length) : path;
  }

  private parse(path: string, text: string): Tsconfig {
    const { config, error } = ts.parseConfigFileTextToJson(path, text);
    if (error?.file) {
      this.diagnostics.push({
        severity: "warning",
        code: CODES.badTsconfig,
        message: `This file is not valid, so some imports may not resolve: ${ts.flattenDiagnosticMessageText(error.messageText, " ")}`,
        location: locationAt(error.file, error.start ?? 0),
      });
    }
    const host: ts.ParseConfigHost = {
      useCaseSensitiveFileNames: true,
      readDirectory: () => [],
      fileExists: (file) => this.files.kind(this.linked(file)) === "file",
      readFile: (file) => this.files.read(this.linked(file)),
      realpath: (file) => this.files.realPath(this.linked(file)),
    };
    const directory = parentOf(path);
    const parsed = ts.parseJsonConfigFileContent(config ?? {}, host, directory, undefined, path);
    const { options } = parsed;
    return {
      path,
      options,
      raw: parsed.raw as Tsconfig["raw"],
      references: (parsed.projectReferences ?? []).map(ts.resolveProjectReferencePath),
      pathsBase: absolutePath(options.baseUrl ?? (options.pathsBasePath as string | undefined) ?? directory),
    };
  }
}

function withReferences(configs: (Tsconfig | undefined)[], all: Tsconfigs): Tsconfig[] {
  const found = new Set(configs);
  for (const config of found) config?.references.forEach((path) => found.add(all.read(path)));
  return distinct([...found]);
}

function distinct(configs: (Tsconfig | undefined)[]): Tsconfig[] {
  return [...new Set(configs)].filter((config) => config !== undefined);
}
