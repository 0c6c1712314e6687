import { ts } from "@ts-morph/common";
import { isJavaScript } from "../../files/index.js";
import { lookUp } from "../../names/index.js";
import { parameterLink, probeText, type Probe } from "./probes.js";

/** The part of a file that the checker is shown. */
export interface SliceText {
  text: string;
  /** The position of each probe's variable, and of each parameter that a probe refers to, by its made-up name. */
  links: [name: string, position: number][];
}

interface Insertion {
  at: number;
  text: string;
  link?: string;
}

/** Where a probe is inserted: after the enclosing statement, or inside the body of an arrow function or loop. */
export function anchorOf(node: ts.Node): ts.Node {
  const { parent } = node;
  const isOverload = ts.isFunctionDeclaration(node) && node.name && !node.body;
  if (isOverload) return lookUp(node.name.text, parent, "value").at(-1) ?? node;
  const holdsStatements =
    ts.isSourceFile(parent) ||
    ts.isBlock(parent) ||
    ts.isModuleBlock(parent) ||
    ts.isCaseOrDefaultClause(parent);
  const body = ts.isArrowFunction(parent)
    ? parent.body
    : ts.isIterationStatement(parent, false) && parent.statement;
  return holdsStatements || body === node ? node : anchorOf(parent);
}

export function sliceText(
  tree: ts.SourceFile,
  kept: ReadonlySet<ts.Node>,
  probes: readonly Probe[],
): SliceText {
  // Where several anchors end together, the innermost must close first.
  const inward = probes.toSorted((a, b) => anchorOf(b.node).pos - anchorOf(a.node).pos);
  const insertions = inward.flatMap(insertionsFor).sort((a, b) => a.at - b.at);
  const links: SliceText["links"] = [];
  let text = "";
  let next = 0;
  for (const statement of [...tree.statements, tree.endOfFileToken]) {
    const isShown = kept.has(statement) || isImportOrExportList(statement);
    let from = isJavaScript(tree.fileName) && kept.has(statement) ? statement.pos : statement.getStart(tree);
    if (from === 0 && tree.text.startsWith("#!")) from = tree.text.indexOf("\n");
    for (let each = insertions[next]; each && each.at <= statement.end; each = insertions[++next]) {
      if (isShown) text += tree.text.slice(from, (from = each.at));
      if (each.link) links.push([each.link, text.length + Math.max(0, each.text.indexOf(each.link))]);
      text += each.text;
    }
    // A semicolon keeps two statements from running together, but would separate a function from its overloads.
    if (isShown)
      text += tree.text.slice(from, statement.end) + (ts.isFunctionDeclaration(statement) ? "\n" : "\n;");
  }
  return { text, links };
}

/** Every slice has these. An imported module is loaded only if a probe depends on one of its names. */
function isImportOrExportList(node: ts.Node): boolean {
  return (
    ts.isImportDeclaration(node) ||
    ts.isExportDeclaration(node) ||
    (ts.isExportAssignment(node) && !node.isExportEquals && ts.isIdentifier(node.expression))
  );
}

function insertionsFor(probe: Probe): Insertion[] {
  const anchor = anchorOf(probe.node);
  const links = probe.contextual.map((each) => ({
    at: each.getStart(),
    text: "",
    link: parameterLink(probe, each),
  }));
  const [start, end, link] = [anchor.getStart(), anchor.end, probe.id];
  if (ts.isArrowFunction(anchor.parent)) {
    return [...links, { at: start, text: `(() => { ${probeText(probe)} }, `, link }, { at: end, text: ")" }];
  }
  const after = { at: end, text: `\n;${probeText(probe)}\n`, link };
  if (!ts.isIterationStatement(anchor.parent, false)) return [...links, after];
  return [...links, { at: start, text: "{" }, after, { at: end, text: "}" }];
}
