import { ts } from "@ts-morph/common";
import { bind, hasSyntaxError, type Bound, type Writable } from "./internals.js";
import type { Skeleton } from "./skeleton.js";

type Declaration = Bound<ts.DeclarationStatement>;

/** The binder's flag for an interface that uses `this`, which is read before any member. Setting it is always safe. */
const CONTAINS_THIS = 1 << 8;

/** By the kind of a declaration: its keyword, and the properties that come from its body. */
const BODIES = new Map([
  [ts.SyntaxKind.InterfaceDeclaration, { keyword: "interface", keys: ["members"] }],
  [ts.SyntaxKind.ClassDeclaration, { keyword: "class", keys: ["members"] }],
  [ts.SyntaxKind.TypeAliasDeclaration, { keyword: "type", keys: ["typeParameters", "type", "locals"] }],
  [
    ts.SyntaxKind.FunctionDeclaration,
    { keyword: "function", keys: ["typeParameters", "parameters", "type", "locals"] },
  ],
]);

const unparsed = new WeakSet<ts.Node>();

/**
 * A declaration file, parsed and bound except for the bodies of its declarations. Bodies are most of the text and the
 * checker needs few of them, so each is parsed when it is first read.
 */
export function withLazyBodies(skeleton: Skeleton, parse: (text: string) => ts.SourceFile): ts.SourceFile {
  const { bodies } = skeleton;
  // A file that only a body imports may declare globals, so the program must still load it.
  const imports = skeleton.specifiers.map((specifier) => `import(${JSON.stringify(specifier)})`);
  const tree = parse([skeleton.text, ...imports].join("\n;"));
  const emptied = declarationsIn(tree.statements).filter(({ end }) => bodies.has(end));
  // The parser has the last word on whether each cut was a body.
  if (hasSyntaxError(tree) || emptied.length !== bodies.size) return parse(skeleton.whole);
  bind(tree);
  const bySymbol = new Map<ts.Symbol, Declaration[]>();
  for (const declaration of emptied) {
    unparsed.add(declaration);
    const { keys } = BODIES.get(declaration.kind)!;
    if (!keys.includes("members")) {
      const watched = keys.map((key) => ({ owner: declaration, key }));
      beforeFirstRead(watched, () => graft(declaration, bodies.get(declaration.end)!, tree));
      continue;
    }
    if (bodies.get(declaration.end)!.includes("this"))
      (declaration as Writable<ts.Node>).flags |= CONTAINS_THIS;
    bySymbol.set(declaration.symbol, [...(bySymbol.get(declaration.symbol) ?? []), declaration]);
  }
  for (const [symbol, declarations] of bySymbol) {
    const watched = [symbol, ...declarations].map((owner) => ({ owner, key: "members" }));
    if (symbol.flags & ts.SymbolFlags.Class) watched.push({ owner: symbol, key: "exports" });
    beforeFirstRead(watched, () => {
      for (const each of declarations) takeMembers(symbol, graft(each, bodies.get(each.end)!, tree));
    });
  }
  return tree;
}

/** Whether a declaration's body is still unparsed. Walking into it would parse it. */
export function isUnparsed(node: ts.Node): boolean {
  return unparsed.has(node);
}

function declarationsIn(statements: readonly ts.Node[]): Declaration[] {
  return statements.flatMap((node) => {
    if (BODIES.has(node.kind)) return [node as Declaration];
    if (!ts.isModuleDeclaration(node) || !node.body) return [];
    return declarationsIn(ts.isModuleBlock(node.body) ? node.body.statements : [node.body]);
  });
}

/** Runs `prepare` once, when any of these properties is read. By then they are data properties again. */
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

/** Parses and binds a body in a file of its own, and moves its nodes to the declaration. Returns their first owner. */
function graft(declaration: Declaration, body: string, tree: ts.SourceFile): Declaration {
  unparsed.delete(declaration);
  const { keyword, keys } = BODIES.get(declaration.kind)!;
  const text = `declare ${keyword} _${body}`;
  const options = { languageVersion: tree.languageVersion, jsDocParsingMode: ts.JSDocParsingMode.ParseNone };
  const file = ts.createSourceFile("body.d.ts", text, options);
  bind(file);
  const donor = file.statements[0] as Declaration;
  // A node finds its text by its position in its file, so the body is appended to the file's text.
  shift(donor, tree.text.length);
  Object.assign(tree, { text: tree.text + text, lineMap: undefined });
  for (const key of keys) Reflect.set(declaration, key, Reflect.get(donor, key));
  ts.forEachChild(donor, (child: Writable<ts.Node>) => void (child.parent = declaration));
  return donor;
}

function takeMembers(owner: ts.Symbol, donor: Declaration): void {
  for (const member of (donor as ts.Node as ts.InterfaceDeclaration).members) {
    const { symbol } = member as Partial<Bound<ts.Node>>;
    if (symbol) Object.assign(symbol, { parent: owner });
  }
  donor.symbol.members?.forEach((member) => mergeInto(owner.members!, member));
  donor.symbol.exports?.forEach((member) => {
    if (!(member.flags & ts.SymbolFlags.Prototype)) mergeInto(owner.exports!, member);
  });
}

/** Like the binder, it makes one symbol of all declarations of a name, such as overloads in two interfaces. */
function mergeInto(table: ts.SymbolTable, member: ts.Symbol): void {
  const known = table.get(member.escapedName);
  if (!known) return void table.set(member.escapedName, member);
  known.flags |= member.flags;
  known.valueDeclaration ??= member.valueDeclaration;
  for (const declaration of member.declarations ?? [])
    known.declarations?.push(Object.assign(declaration, { symbol: known }));
}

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
