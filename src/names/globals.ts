import { getLibFiles } from "@ts-morph/common";
import type { Settings } from "../config/index.js";
import { isDeclarationFile, ancestorsOf, parentOf } from "../files/index.js";
import { NO_SOURCE } from "../memo/index.js";
import { includes, type Project } from "../project/index.js";

/** Mongoose's own declarations bring in Node's. */
const NODE_GLOBALS = ["Buffer", "BufferEncoding", "NodeJS", "URL", "URLSearchParams", "AbortSignal", "Blob"];
/** Loading the lib files takes a tenth of a whole run, so these common names are known without them. */
const EVERYDAY = new Set(
  `Array Awaited Boolean Date Error Exclude Extract Function Iterable JSON Map Math NonNullable Number Object Omit
  Parameters Partial Pick Promise PromiseLike Readonly ReadonlyArray Record RegExp Required ReturnType Set String
  Symbol Uint8Array`.split(/\s+/),
);
/**
 * Names are found by pattern, since parsing the lib files and every package in `@types` would slow every run.
 * Outside the lib files, a name counts only on a line that is unindented, or indented as in `declare global`.
 */
const DECLARED = /\b(?:interface|declare (?:type|class|namespace|var|function)|type) (\w+)/g;
const DECLARED_AT_TOP =
  /^(?:declare |export | {2}|\t|declare global \{ )*(?:interface|type|class|namespace|enum|var|let|const|function) ([\w$\x80-\uffff]+)/gm;
const MAX_FOLDER_DEPTH = 8;

let libraries: Map<string, { text: string }> | undefined;

/** The text of one of the compiler's lib files, such as `lib.es5.d.ts`. */
export function libraryText(name: string): string | undefined {
  return allLibraries().get(name)?.text;
}

function allLibraries(): Map<string, { text: string }> {
  return (libraries ??= new Map(getLibFiles().map((each) => [each.fileName, each])));
}

function namesIn(text: string, pattern: RegExp): Set<string> {
  return new Set([...text.matchAll(pattern)].map(([, name = ""]) => name));
}

/** Knows which names are global. The output would not compile if it used any other name without an import. */
export class Globals {
  private readonly ambient = new Map<string, string[]>();

  constructor(
    private readonly project: Project,
    private readonly settings: Settings,
  ) {}

  has(name: string, user: string): boolean {
    if (this.isStandard(name)) return true;
    const lib = this.project.tsconfigs.of(user)?.options.lib;
    // The DOM is a default, and it has names such as `Document` and `Comment` that mean something else here.
    if (lib?.includes("lib.dom.d.ts") && this.ofLibraries("lib.dom.d.ts").has(name)) return true;
    return (
      this.declaring(name, user).length > 0 || this.typePackages().some((file) => this.of(file).has(name))
    );
  }

  /** Whether the name is a global of ECMAScript or of Node. */
  isStandard(name: string): boolean {
    return NODE_GLOBALS.includes(name) || EVERYDAY.has(name) || this.ofLibraries("lib.es").has(name);
  }

  /** The project's own declaration files that make a name global, under the tsconfig of `user`. */
  declaring(name: string, user: string): string[] {
    return this.ambientFiles(user).filter((file) => this.of(file).has(name));
  }

  private of(file: string): Set<string> {
    const { memo, files } = this.project;
    return memo.getSaved(`globals ${file}`, files, ({ read }) =>
      namesIn(globalPart(read(file) ?? ""), DECLARED_AT_TOP),
    );
  }

  private ofLibraries(prefix: string): Set<string> {
    return this.project.memo.getSaved(`globals ${prefix}`, NO_SOURCE, () => {
      const texts = [...allLibraries()].flatMap(([name, file]) => (name.startsWith(prefix) ? file.text : []));
      return namesIn(texts.join("\n"), DECLARED);
    });
  }

  private ambientFiles(user: string): string[] {
    const config = this.project.tsconfigs.of(user);
    if (!config) return [];
    let found = this.ambient.get(config.path);
    if (!found) {
      found = this.declarationFiles(parentOf(config.path), MAX_FOLDER_DEPTH).filter(
        (file) => includes(config, file) && this.of(file).size > 0,
      );
      this.ambient.set(config.path, found);
    }
    return found;
  }

  private declarationFiles(directory: string, depth: number): string[] {
    return this.project.files.list(directory).flatMap(({ name, kind, isLink }) => {
      const path = `${directory}/${name}`;
      if (kind === "file") return isDeclarationFile(name) && path !== this.settings.output ? [path] : [];
      const isSource = !isLink && !/^(\.|(node_modules|dist|build|coverage)$)/.test(name);
      return isSource && depth > 0 ? this.declarationFiles(path, depth - 1) : [];
    });
  }

  private typePackages(): string[] {
    return ancestorsOf(parentOf(this.settings.output)).flatMap((directory) => {
      const root = `${directory}/node_modules/@types`;
      return this.project.files.list(root).map(({ name }) => `${root}/${name}/index.d.ts`);
    });
  }
}

/** All of a script; of a module, its `declare global` blocks. */
function globalPart(text: string): string {
  if (!/^(import|export)\b/m.test(text)) return text;
  return text.match(/^declare global \{[^]*?^\}|^declare global \{.*\}$/gm)?.join("\n") ?? "";
}
