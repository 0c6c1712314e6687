import type { Diagnostic } from "../diagnostics/index.js";
import { ancestorsOf, parentOf, type Files } from "../files/index.js";
import type { Memo } from "../memo/index.js";
import { readTsconfig, type Tsconfig } from "./tsconfig-file.js";
import { includes } from "./tsconfig-includes.js";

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
    private readonly memo: Memo,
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

  /** The project's conditions apply in the workspaces that it imports too, since tsc compiles them as one program. */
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
      const { config, problem } = this.memo.getSaved(`tsconfig ${path}`, this.files, (files) =>
        readTsconfig(files, path),
      );
      if (problem) this.diagnostics.push(problem);
      this.byPath.set(path, config);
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
}

function withReferences(configs: (Tsconfig | undefined)[], all: Tsconfigs): Tsconfig[] {
  const found = new Set(configs);
  for (const config of found) config?.references.forEach((path) => found.add(all.read(path)));
  return distinct([...found]);
}

function distinct(configs: (Tsconfig | undefined)[]): Tsconfig[] {
  return [...new Set(configs)].filter((config) => config !== undefined);
}
