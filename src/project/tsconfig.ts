import { ts } from "@ts-morph/common";
import { CODES, type Diagnostic } from "../diagnostics/index.js";
import { absolutePath, parentOf, type Files } from "../files/index.js";
import { locationAt } from "./parse.js";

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

  constructor(
    private readonly files: Files,
    private readonly chosen: string | undefined,
  ) {}

  /** The configs that may govern a folder's files: the chosen one, the nearest, and those that they reference. */
  governing(directory: string): Tsconfig[] {
    const direct = [this.chosen ? this.read(this.chosen) : undefined, this.nearest(directory)];
    const referenced = direct.flatMap((config) => config?.references ?? []).map((path) => this.read(path));
    return [...new Set([...direct, ...referenced])].filter((config) => config !== undefined);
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
      fileExists: (file) => this.files.kind(file) === "file",
      readFile: (file) => this.files.read(file),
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
