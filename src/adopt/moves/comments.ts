import { ts } from "@ts-morph/common";
import { hasModifier, walk, type TypeDeclaration } from "../../project/index.js";
import { insertion, type Edit } from "../rewriting/edits.js";
import { memberName } from "./interfaces.js";

const DIRECTIVE = /^\/[/*]\s*(eslint|@ts-|prettier-|biome-|tslint)/;

/**
 * Carries the comments of an interface over to the schema. `homes` has the field or function for each member, and
 * the comments of any other member go above `schema`.
 */
export function commentEdits(
  declaration: TypeDeclaration,
  homes: ReadonlyMap<ts.Node, ts.Node>,
  schema: ts.Node | undefined,
): Edit[] {
  const edits: Edit[] = [];
  const homeless: string[] = [];
  walk(declaration, (node) => {
    if (ts.isInterfaceDeclaration(node) || ts.isTypeLiteralNode(node)) {
      const { text } = node.getSourceFile();
      const closing = ts.getLeadingCommentRanges(text, node.members.end) ?? [];
      homeless.push(...closing.map(({ pos, end }) => named(text.slice(pos, end), declaration.name.text)));
    }
    if (!ts.isTypeElement(node)) return;
    const home = homes.get(node);
    const comments = commentsOn(node).filter((comment) => !DIRECTIVE.test(comment));
    if (home) edits.push(...place(comments, home));
    else homeless.push(...comments.map((comment) => named(comment, memberName(node))));
  });
  // An exported interface lives on as an alias, under its own comment.
  const own = hasModifier(declaration, ts.SyntaxKind.ExportKeyword) ? [] : commentsOn(declaration);
  const docs = own.filter((comment) => comment.startsWith("/**"));
  return [...edits, ...place([...homeless, ...docs], schema ?? declaration)];
}

function leading(node: ts.Node): ts.CommentRange[] {
  return ts.getLeadingCommentRanges(node.getSourceFile().text, node.pos) ?? [];
}

function commentsOn(node: ts.Node): string[] {
  const { text } = node.getSourceFile();
  const end = text[node.end] === "," ? node.end + 1 : node.end;
  // The compiler counts a comment on the line of the opening brace as trailing the brace.
  const opening = text[node.pos - 1] === "{" ? ts.getTrailingCommentRanges(text, node.pos) : undefined;
  const ranges = [...(opening ?? []), ...leading(node), ...(ts.getTrailingCommentRanges(text, end) ?? [])];
  return ranges.map(({ pos, end }) => text.slice(pos, end));
}

function wordsOf(comment: string): string {
  return comment
    .replace(/^\/[/*]+|\*+\/$|^\s*\*/gm, "")
    .replace(/\s+/g, " ")
    .trim();
}

/** Gives `// name: text`. A doc comment would be taken for the documentation of the code below it. */
function named(comment: string, name: string): string {
  const lines = comment.replace(/^\/[/*]+\s*|\s*\*+\/$/g, "").split(/\n\s*(?:\* ?)?/);
  return lines.map((line, index) => `// ${index === 0 ? `${name}: ` : ""}${line}`.trimEnd()).join("\n");
}

function place(comments: string[], home: ts.Node): Edit[] {
  const { text } = home.getSourceFile();
  const there = commentsOn(home);
  const fresh = comments.filter((comment) => !there.some((each) => wordsOf(each) === wordsOf(comment)));
  if (fresh.length === 0) return [];
  // New comments go above a doc comment or a directive, since those must stay next to the code.
  const pinned = leading(home).find(
    ({ pos, end }) => text.startsWith("/**", pos) || DIRECTIVE.test(text.slice(pos, end)),
  );
  const position = pinned?.pos ?? home.getStart();
  const before = text.slice(text.lastIndexOf("\n", position - 1) + 1, position);
  const lines = fresh.map((comment) => {
    if (/\S/.test(before))
      return `${comment.startsWith("/**") ? "/**" : "/*"} ${wordsOf(comment).replaceAll("*/", "* /")} */ `;
    return `${comment.replace(/\n[ \t]*(\*?)/g, (_, star: string) => `\n${before}${star && " *"}`)}\n${before}`;
  });
  return [insertion(home, position, lines.join(""))];
}
