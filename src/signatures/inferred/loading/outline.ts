import { COMMENT, STRING } from "./skeleton.js";

/** What a declaration file that adds nothing to other scopes shows of itself without being parsed. */
export interface Outline {
  /** A module that brings in the same files, and declares nothing. */
  stub: string;
  /** For a file that is not a module: those that it declares, such as `fs`. */
  ambientModules: string[];
}

const COMMENT_OR_KEPT = new RegExp(`${COMMENT}|(${STRING})`, "g");
const STRINGS = new RegExp(STRING, "g");
/** Before the first statement. */
const HEAD = /^(?:\s|\/\/.*|\/\*[^]*?\*\/)*/;
const SPECIFIER = /\b(?:from|import|require)\s*\(?\s*("[^"\n]+"|'[^'\n]+')/g;
const AMBIENT_MODULE = /\bdeclare\s+module\s*["']([^"'*]+)["']\s*\0/g;
const REACHES_OUT = /\bglobal\s*\{|\bexport\s+as\s+namespace\b/;
/** A string that would upset the count of braces, or a template that has another inside it. */
const MISLEADING = /^["'].*[{}]|^`[^]*\$\{[^}]*$/;

/** Undefined for a file that may declare a global or add to another module, and wherever that is in doubt. */
export function outlineOf(text: string): Outline | undefined {
  if (text.includes(" global {")) return undefined;
  const code = text.replace(COMMENT_OR_KEPT, " $1");
  if (code.match(STRINGS)?.some((token) => MISLEADING.test(token)) || REACHES_OUT.test(code))
    return undefined;
  const top = withoutBodies(code);
  const ambientModules = [...top.matchAll(AMBIENT_MODULE)].map((match) => match[1]!);
  const isModule = /(?:^|[;\0\n])\s*(?:export\b|import\s[^=;\n]*["'])/.test(top);
  const onlyDeclaresModules = !/[^\s;]/.test(top.replace(AMBIENT_MODULE, ""));
  const declared = code.match(/\bmodule\s*["']/g)?.length ?? 0;
  if (isModule ? declared > 0 : !onlyDeclaresModules || declared > ambientModules.length) return undefined;
  const references = HEAD.exec(text)![0].replace(/\/\*[^]*?\*\/|(\/\/.*)/g, "$1");
  const specifiers = new Set([...code.matchAll(SPECIFIER)].map((match) => match[1]));
  const imports = [...specifiers].map((specifier) => `import ${specifier};`);
  return { stub: [references, ...imports, "export {};"].join("\n"), ambientModules };
}

/** Each outermost pair of braces, with all that is in it, becomes a NUL. */
function withoutBodies(code: string): string {
  const shorter = code.replace(/\{[^{}]*\}/g, "\0");
  return shorter.length < code.length ? withoutBodies(shorter) : code;
}
