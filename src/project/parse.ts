import { ts } from "@ts-morph/common";
import { CODES, type Diagnostic, type Location } from "../diagnostics/index.js";
import { isJavaScript } from "../files/index.js";
import { isInstalled } from "./packages.js";

/** A syntax tree takes about a hundred times the size of its text. */
const MAX_FILE_LENGTH = 2_000_000;

/** A file with a syntax error has both; one past a limit has only the problem. */
export interface Parsed {
  source?: ts.SourceFile;
  problem?: Diagnostic;
}

export function parse(path: string, text: string): Parsed {
  if (text.length > MAX_FILE_LENGTH) {
    return pastLimit(path, `This file is longer than the limit of ${MAX_FILE_LENGTH} characters.`);
  }
  try {
    const source =
      statesTypesInJSDoc(path, text) && !isInstalled(path) ? withJSDoc(path, text) : withoutJSDoc(path, text);
    return { source, problem: syntaxError(source) };
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    // The parser keeps its state in globals, and resets them only at the end of a parse.
    ts.createSourceFile("empty.ts", "", ts.ScriptTarget.Latest);
    return pastLimit(path, "This file nests deeper than the parser's limit.");
  }
}

export function statesTypesInJSDoc(path: string, text: string): boolean {
  return isJavaScript(path) && /@(param|arg|return|type|callback|template|import)/.test(text);
}

export function withJSDoc(path: string, text: string): ts.SourceFile {
  return ts.createSourceFile(path, text, ts.ScriptTarget.Latest, true);
}

function withoutJSDoc(path: string, text: string): ts.SourceFile {
  const options = {
    languageVersion: ts.ScriptTarget.Latest,
    jsDocParsingMode: ts.JSDocParsingMode.ParseNone,
  };
  const source = ts.createSourceFile(path, text, options);
  linkParents(source);
  return source;
}

/** The parser's own option does the same with more bookkeeping. */
function linkParents(source: ts.SourceFile): void {
  const pending: ts.Node[] = [];
  let parent: ts.Node | undefined = source;
  function link(child: ts.Node): void {
    (child as { parent?: ts.Node }).parent = parent;
    if (child.kind > ts.SyntaxKind.LastToken) pending.push(child);
  }
  for (; parent; parent = pending.pop()) ts.forEachChild(parent, link);
}

function pastLimit(file: string, message: string): Parsed {
  const location = { file, line: 1, column: 1 };
  const hint = 'Split the file, or list it under "exclude" in the config.';
  return { problem: { severity: "warning", code: CODES.limitReached, message, location, hint } };
}

/** Octal literals and escapes: TypeScript's parser objects to them, but they run as sloppy JavaScript. */
const TOLERATED = new Set([1121, 1487, 1488, 1489]);
const APPEARS_BINARY = 1490;

function syntaxError(source: ts.SourceFile): Diagnostic | undefined {
  // The public way to these needs a Program.
  const { parseDiagnostics } = source as unknown as { parseDiagnostics: ts.DiagnosticWithLocation[] };
  const first = parseDiagnostics.find((each) => !TOLERATED.has(each.code));
  if (!first) return undefined;
  const undecoded = first.code === APPEARS_BINARY ? source.text.indexOf("\uFFFD") : -1;
  if (undecoded >= 0) {
    return {
      severity: "error",
      code: CODES.syntaxError,
      message: "This file holds bytes that are not UTF-8.",
      location: locationAt(source, undecoded),
      hint: "Save the file as UTF-8.",
    };
  }
  return {
    severity: "error",
    code: CODES.syntaxError,
    message: `Syntax error: ${ts.flattenDiagnosticMessageText(first.messageText, " ")}`,
    location: locationAt(source, first.start),
  };
}

export function locationAt(source: ts.SourceFile, position: number): Location {
  const { line, character } = source.getLineAndCharacterOfPosition(position);
  return { file: source.fileName, line: line + 1, column: character + 1 };
}

export function locate(node: ts.Node): Location {
  const source = node.getSourceFile();
  return locationAt(source, node.getStart(source));
}
