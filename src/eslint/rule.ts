import type { AST, Rule, SourceCode } from "eslint";
import { CONFIG_NAME } from "../config/index.js";
import { Failure } from "../diagnostics/index.js";
import { absolutePath, ancestorsOf, diskFiles, isSourceFile, parentOf } from "../files/index.js";
import type { Finding } from "../lint/index.js";
import { Session } from "./session.js";

const sessions = new Map<string, Session>();

/** A file belongs to the project of the nearest config above it, or else to the folder that ESLint runs in. */
function sessionFor(file: string, cwd: string): Session {
  const root =
    ancestorsOf(parentOf(file)).find((folder) => diskFiles.kind(`${folder}/${CONFIG_NAME}`)) ?? cwd;
  let session = sessions.get(root);
  if (!session) sessions.set(root, (session = new Session(root)));
  return session;
}

export const queries: Rule.RuleModule = {
  meta: {
    type: "problem",
    docs: { description: "Find Mongoose queries that cannot work" },
    hasSuggestions: true,
    schema: [],
    messages: { finding: "{{message}} ({{code}})", replace: 'Replace "{{written}}" with "{{meant}}".' },
  },
  create: (context) => ({
    Program() {
      const { filename, physicalFilename, sourceCode } = context;
      // A processor's block, such as an example in Markdown, has a name of its own.
      if (filename !== physicalFilename || !isSourceFile(filename)) return;
      const file = diskFiles.realPath(absolutePath(context.cwd, filename));
      try {
        const session = sessionFor(file, diskFiles.realPath(absolutePath(context.cwd)));
        for (const finding of session.lint(file, sourceCode.text.replace(/\r\n?/g, "\n")))
          if (finding.severity === "warning") context.report(descriptorOf(finding, sourceCode));
      } catch (error) {
        if (!(error instanceof Failure)) throw error;
        const { message, code } = error.diagnostic;
        context.report({ loc: { line: 1, column: 0 }, messageId: "finding", data: { message, code } });
      }
    },
  }),
};

function descriptorOf(
  { location, message, code, written, meant }: Finding,
  source: SourceCode,
): Rule.ReportDescriptor {
  const start = source.getIndexFromLoc({ line: location.line, column: location.column - 1 });
  const token = source.getTokenByRangeStart(start);
  const range = token && written ? rangeOf(written, token) : undefined;
  const [from, to] = range ?? token?.range ?? [start, start];
  return {
    loc: { start: source.getLocFromIndex(from), end: source.getLocFromIndex(to) },
    messageId: "finding",
    data: { message, code },
    suggest: token && range && written && meant ? suggestionsFor(token, range, written, meant, source) : [],
  };
}

/** Where a name is in a token: the whole of a key, or one word of a string such as `"name -email"`. */
function rangeOf(name: string, { value, range: [start] }: AST.Token): AST.Range | undefined {
  if (value === name) return [start, start + name.length];
  const isEdge = (character = ""): boolean => /[\s"'`+-]/.test(character);
  for (let at = value.indexOf(name); at >= 0; at = value.indexOf(name, at + 1))
    if (isEdge(value[at - 1]) && isEdge(value[at + name.length]))
      return [start + at, start + at + name.length];
  return undefined;
}

function suggestionsFor(
  token: AST.Token,
  range: AST.Range,
  written: string,
  meant: string,
  source: SourceCode,
): Rule.SuggestionReportDescriptor[] {
  const isBare = token.value === written;
  const [before, after] = [source.getTokenBefore(token)?.value, source.getTokenAfter(token)?.value];
  const node = source.getNodeByRangeIndex(range[0]) as Rule.Node | null;
  const isShorthand = node?.parent?.type === "Property" && node.parent.shorthand;
  const isKey = isShorthand || after === ":";
  const isName = /^[A-Za-z_$][\w$]*$/.test(meant);
  // An identifier is replaced only as a key or in `x.key =`, and a string only if nothing needs escaping.
  if (isBare ? !isKey && !(before === "." && after === "=" && isName) : /["'`\\]/.test(meant)) return [];
  const key = isBare && !isName ? JSON.stringify(meant) : meant;
  const text = isShorthand ? `${key}: ${written}` : key;
  return [
    { messageId: "replace", data: { written, meant }, fix: (fixer) => fixer.replaceTextRange(range, text) },
  ];
}
