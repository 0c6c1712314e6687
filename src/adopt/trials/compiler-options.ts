import { ts } from "@ts-morph/common";
import type { Version } from "../../config/index.js";
import { parentOf, type Files } from "../../files/index.js";

/** A tsconfig's options and root files, as the project's own version of TypeScript understands them. */
export function parseTsconfig(
  path: string,
  files: Files,
  typescript: Version | undefined,
): ts.ParsedCommandLine {
  const { config } = ts.parseConfigFileTextToJson(path, files.read(path) ?? "");
  const parsed = ts.parseJsonConfigFileContent(config ?? {}, ts.sys, parentOf(path), undefined, path);
  if (typescript && typescript[0] < 6) applyOlderDefaults(parsed.options);
  return parsed;
}

/** mtgen carries TypeScript 6, which changed the defaults of several options. */
function applyOlderDefaults(options: ts.CompilerOptions): void {
  const { CommonJS, ES2015, Node16, Preserve } = ts.ModuleKind;
  const { target = options.module && options.module >= Node16 ? undefined : ts.ScriptTarget.ES5 } = options;
  const { module = target === ts.ScriptTarget.ES5 ? CommonJS : ES2015 } = options;
  const isModern = module >= Node16 || options.moduleResolution === ts.ModuleResolutionKind.Bundler;
  const defaults: ts.CompilerOptions = {
    strict: false,
    types: ["*"],
    noUncheckedSideEffectImports: false,
    target: module === Preserve ? undefined : target,
    module,
    ...(!isModern && { moduleResolution: ts.ModuleResolutionKind.Node10, esModuleInterop: false }),
  };
  // Changed in place, since a copy would lose `configFile`: module resolution needs it, and it is not enumerable.
  for (const [name, value] of Object.entries(defaults)) options[name] ??= value;
}
