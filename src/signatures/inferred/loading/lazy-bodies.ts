import { ts } from "@ts-morph/common";
import { bind, hasSyntaxError, type Bound, type Writable } from "./internals.js";
import { skeletonOf, type Body } from "./skeleton.js";

type Declaration = Bound<ts.DeclarationStatement>;

/** The binder's note that an interface uses `this`, which the checker reads before any member. One too many is harmless. */
const CONTAINS_THIS = 1 << 8;
const THIS = /\bthis\b/;

/** The properties of a declaration that come from its body. */
const PARTS = {
  interface: ["members"],
  class: ["members"],
  type: ["typeParameters", "type", "locals"],
  function: ["typeParameters", "parameters", "type", "locals"],
};

const unread = new WeakSet<ts.Node>();

/**
 * A declaration file, parsed and bound but for the bodies of its declarations. Those are most of the text, and the
 * checker comes to few of them, so each is parsed when something that is made from it is first read.
 */
export function withLazyBodies(text: string, parse: (text: string) => ts.SourceFile): ts.SourceFile {
  const skeleton = skeletonOf(text);
  const tree = parse(skeleton.text);
  const emptied = declarationsIn(tree.statements).filter(({ end }) => skeleton.bodies.has(end));
  if (hasSyntaxError(tree) || emptied.length !== skeleton.bodies.size) return parse(text);
  bind(tree);
  const bodyOf = ({ end }: ts.Node): Body => skeleton.bodies.get(end)!;
  const bySymbol = new Map<ts.Symbol, Declaration[]>();
  for (const declaration of emptied) {
    const body = bodyOf(declaration);
    unread.add(declaration);
    if (body.keyword === "type" || body.keyword === "function") {
      const watched = PARTS[body.keyword].map((key) => ({ owner: declaration, key }));
      beforeFirstRead(watched, () => graft(declaration, body, tree));
      continue;
    }
    if (THIS.test(body.text)) (declaration as Writable<ts.Node>).flags |= CONTAINS_THIS;
    bySymbol.set(declaration.symbol, [...(bySymbol.get(declaration.symbol) ?? []), declaration]);
  }
  for (const [symbol, declarations] of bySymbol) {
    const watched = [symbol, ...declarations].map((owner) => ({ owner, key: "members" }));
    if (symbol.flags & ts.SymbolFlags.Class) watched.push({ owner: symbol, key: "exports" });
    beforeFirstRead(watched, () => {
      for (const each of declarations) takeMembers(symbol, graft(each, bodyOf(each), tree));
    });
  }
  return tree;
}

/** Whether nothing has yet come to a declaration's body. To look inside would be to parse it. */
export function isUnread(node: ts.Node): boolean {
  return unread.has(node);
}

function declarationsIn(statements: readonly ts.Node[]): Declaration[] {
  return statements.flatMap((node) => {
    if (!ts.isModuleDeclaration(node)) return [node as Declaration];
    return node.body ? declarationsIn(ts.isModuleBlock(node.body) ? node.body.statements : [node.body]) : [];
  });
}

/** Runs `prepare` once, when any of these properties is read. They are plain ones again by then. */
function beforeFirstRead(properties: { owner: object; key: string }[], prepare: () => void): void {
  const values = properties.map(({ owner, key }): unknown => Reflect.get(owner, key));
  function restore(): void {
    properties.forEach(({ owner, key }, index) =>
      Object.defineProperty(owner, key, { value: values[index], writable: true }),
    );
    prepare();
  }
  for (const { owner, key } of properties)
    Object.defineProperty(owner, key, {
      configurable: true,
      get: (): unknown => (restore(), Reflect.get(owner, key)),
    });
}

/** Parses and binds a body in a file of its own, and moves its nodes to the declaration. Gives the one that had them. */
function graft(declaration: Declaration, { keyword, text: body }: Body, tree: ts.SourceFile): Declaration {
  unread.delete(declaration);
  const text = `declare ${keyword} _${body}`;
  const options = { languageVersion: tree.languageVersion, jsDocParsingMode: ts.JSDocParsingMode.ParseNone };
  const file = ts.createSourceFile("body.d.ts", text, options);
  bind(file);
  const donor = file.statements[0] as Declaration;
  shift(donor, tree.text.length);
  Object.assign(tree, { text: tree.text + text, lineMap: undefined });
  for (const key of PARTS[keyword]) Reflect.set(declaration, key, Reflect.get(donor, key));
  ts.forEachChild(donor, (child: Writable<ts.Node>) => void (child.parent = declaration));
  return donor;
}

function takeMembers(owner: ts.Symbol, donor: Declaration): void {
  for (const member of (donor as ts.Node as ts.InterfaceDeclaration).members) {
    const { symbol } = member as Partial<Bound<ts.Node>>;
    if (symbol) Object.assign(symbol, { parent: owner });
  }
  donor.symbol.members?.forEach((member) => enter(member, owner.members!));
  donor.symbol.exports?.forEach((member) => {
    if (!(member.flags & ts.SymbolFlags.Prototype)) enter(member, owner.exports!);
  });
}

/** As the binder does, it makes one symbol of the declarations of a name, such as the overloads in two interfaces. */
function enter(member: ts.Symbol, table: ts.SymbolTable): void {
  const known = table.get(member.escapedName);
  if (!known) return void table.set(member.escapedName, member);
  known.flags |= member.flags;
  known.valueDeclaration ??= member.valueDeclaration;
  for (const declaration of member.declarations ?? [])
    known.declarations?.push(Object.assign(declaration, { symbol: known }));
}

/** A node's text is found by its position in its file's. */
function shift(root: ts.Node, offset: number): void {
  function move(node: ts.Node): void {
    (node as Writable<ts.Node>).pos += offset;
    (node as Writable<ts.Node>).end += offset;
    if (node.kind > ts.SyntaxKind.LastToken) ts.forEachChild(node, move, moveAll);
  }
  function moveAll(nodes: ts.NodeArray<ts.Node>): void {
    (nodes as ts.TextRange).pos += offset;
    (nodes as ts.TextRange).end += offset;
    nodes.forEach(move);
  }
  move(root);
}
