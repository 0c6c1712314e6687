import { getLibFiles } from "@ts-morph/common";
import type { Settings } from "../../config/index.js";
import { ancestorsOf, parentOf } from "../../files/index.js";
import type { Project } from "../../project/index.js";
import { includes } from "../inclusion.js";
import { isDeclarationFile } from "./trees.js";

/** Mongoose's own declarations bring in Node's. */
const NODE_GLOBALS = ["Buffer", "BufferEncoding", "NodeJS", "URL", "URLSearchParams", "AbortSignal", "Blob"];
const DECLARED = /^(?:declare )?(?:interface|type|class|namespace|var|function) (\w+)/gm;
const MAX_FOLDER_DEPTH = 8;

let libraries: Map<string, string> | undefined;
let standard: Set<string> | undefined;

/** The text of one of the compiler's lib files, such as `lib.es5.d.ts`. */
export function libraryText(name: string): string | undefined {
  return allLibraries().get(name);
}

function allLibraries(): Map<string, string> {
  return (libraries ??= new Map(getLibFiles().map(({ fileName, text }) => [fileName, text])));
}

function namesIn(text: string): string[] {
  return [...text.matchAll(DECLARED)].map(([, name = ""]) => name);
}

export function isStandardGlobal(name: string): boolean {
  standard ??= new Set([
    ...NODE_GLOBALS,
    ...[...allLibraries()].flatMap(([file, text]) => (file.startsWith("lib.es") ? namesIn(text) : [])),
  ]);
  return standard.has(name);
}

/** Knows which names need no import: naming any other would stop the output from compiling. */
export class Globals {
  private readonly ambient = new Map<string, string[]>();

  constructor(
    private readonly project: Project,
    private readonly settings: Settings,
  ) {}

  has(name: string, user: string): boolean {
    if (isStandardGlobal(name)) return true;
    const declares = new RegExp(`\\b(interface|type|class|namespace|enum) ${name.replaceAll("$", "\\$")}\\b`);
    const lib = this.project.tsconfigs.governing(parentOf(user))[0]?.options.lib;
    // The DOM is a default, and it has names such as `Document` and `Comment` that mean something else here.
    if (lib?.includes("lib.dom.d.ts") && declares.test(libraryText("lib.dom.d.ts") ?? "")) return true;
    return [...this.ambientFiles(user), ...this.typePackages()].some((file) =>
      declares.test(globalPart(this.project.text(file) ?? "")),
    );
  }

  /** The project's own declaration files that add globals or declare modules, for the tsconfig of `user`. */
  ambientFiles(user: string): string[] {
    const [config] = this.project.tsconfigs.governing(parentOf(user));
    if (!config) return [];
    let found = this.ambient.get(config.path);
    if (!found) {
      found = this.declarationFiles(parentOf(config.path), MAX_FOLDER_DEPTH).filter(
        (file) => includes(config, file) && globalPart(this.project.text(file) ?? "") !== "",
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
