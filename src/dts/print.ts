import { compareText } from "../diagnostics/index.js";
import type {
  DtsFile,
  Import,
  Machinery,
  Member,
  Printed,
  Property,
  Statement,
  Support,
  Type,
} from "./statements.js";
import { block, docComment, indent, key, literal, union } from "./syntax.js";

const LINE_WIDTH = 110;
const IGNORE = "// prettier-ignore\n";

/** Code between two empty lines, which Prettier formats without regard to the rest of its file. */
export interface Block {
  text: string;
  /** What `text` is printed from. Absent for imports, and for code that is not a declaration file. */
  statements?: Statement[];
}

export function printBlocks({ header, imports, importLines, sections }: DtsFile): Block[] {
  const head = [header, [...imports.flatMap(printImport), ...importLines]].filter(({ length }) => length > 0);
  return [...head.map((lines) => ({ text: lines.join("\n") })), ...sections.flatMap(blocksOfSection)];
}

export function joinBlocks(blocks: readonly Block[]): string {
  return `${blocks.map(({ text }) => text).join("\n\n")}\n`;
}

export function printFile(file: DtsFile): string {
  return joinBlocks(printBlocks(file));
}

/** Declarations of one line stand together. */
function blocksOfSection(statements: readonly Statement[]): Block[] {
  const blocks: Block[] = [];
  let followsShort = false;
  for (const statement of statements) {
    const text = printStatement(statement);
    const last = isShort(statement) && followsShort ? blocks.pop() : undefined;
    blocks.push({
      text: last ? `${last.text}\n${text}` : text,
      statements: [...(last?.statements ?? []), statement],
    });
    followsShort = isShort(statement);
  }
  return blocks;
}

function isShort(statement: Statement): boolean {
  if (statement.kind === "printed") return statement.isShort;
  return "name" in statement && !statement.isSpaced && !printStatement(statement).includes("\n");
}

export function asPrinted(statement: Statement): Printed {
  const text = printStatement(statement);
  return {
    kind: "printed",
    text,
    isShort: isShort(statement),
    isPrettierIgnored: isPrettierIgnored(statement),
  };
}

function printImport({ specifier, names }: Import): string[] {
  const locals = new Map(names);
  const named = names
    .filter(([name]) => name !== "default" && name !== "*")
    .map(([name, local]) => (name === local ? name : `${name} as ${local}`))
    .sort(compareText);
  const clauses = [
    locals.get("default"),
    locals.has("*") && `* as ${locals.get("*")}`,
    named.length > 0 && `{ ${named.join(", ")} }`,
  ];
  return clauses.filter(Boolean).map((clause) => `import type ${clause} from ${literal(specifier)};`);
}

/** A watcher reuses most statements from the build before, and so prints each only once. */
const texts = new WeakMap<Statement, string>();

export function printStatement(statement: Statement): string {
  let text = texts.get(statement);
  if (text === undefined) texts.set(statement, (text = textOf(statement)));
  return text;
}

function textOf(statement: Statement): string {
  if (statement.kind === "printed") return statement.text;
  if (statement.kind === "comment") return statement.lines.map((line) => `// ${line}`).join("\n");
  const before = (isPrettierIgnored(statement) ? IGNORE : "") + docComment(statement.doc);
  switch (statement.kind) {
    case "alias": {
      const { name, parameters = "", type, isMerged } = statement;
      const merged = isMerged ? `export interface ${name} extends Unmerged${name} {}\n` : "";
      return `${before}${merged}export type ${isMerged ? "Unmerged" : ""}${name}${parameters} = ${printType(type)};`;
    }
    case "interface": {
      const { name, base, members, isFolded } = statement;
      const body = isFolded ? foldedObject(members) : block(members.map(printMember));
      return `${before}export interface ${name}${base ? ` extends ${printType(base)}` : ""} ${body}`;
    }
    case "verbatim":
      return `${before}export ${statement.keyword} ${statement.name}${statement.text}`;
    case "machinery":
      return before + printMachinery(statement);
  }
}

export function isPrettierIgnored(statement: Statement): boolean {
  if (statement.kind === "printed") return statement.isPrettierIgnored;
  if (statement.kind === "machinery") return !statement.isUnfolded;
  return statement.kind === "interface" && !!statement.isFolded;
}

function printMachinery({ home, body, isUnfolded }: Machinery): string {
  const line = (text: string): string => (isUnfolded ? text : fold(text));
  const print = (each: Support): string =>
    typeof each === "string" ? line(each) : `${each.head} ${block(each.members.map(line))}`;
  const head = home === "mtgen" ? "export declare namespace mtgen" : 'declare module "mongoose"';
  return `${head} ${block([body.map(print).join(isUnfolded ? "\n\n" : "\n")])}`;
}

/** On one line, with no space just inside a bracket. */
function fold(text: string): string {
  if (!text.includes("\n")) return text;
  const lines = text.split("\n").flatMap((line) => line.trim() || []);
  return lines.reduce(
    (all, next) => all + ("(<[".includes(all.at(-1)!) || ")>]".includes(next[0]!) ? "" : " ") + next,
  );
}

function foldedObject(members: readonly Member[]): string {
  const printed = members.map((each) =>
    printMember(
      "type" in each && typeof each.type !== "string" ? { ...each, type: foldedObject(each.type) } : each,
    ),
  );
  return members.length === 0 ? "{}" : `{ ${printed.join(" ").slice(0, -1)} }`;
}

export function printType(type: Type): string {
  if (typeof type === "string") return type;
  switch (type.kind) {
    case "object": {
      const members = type.members.map(printMember);
      const isOneLine = type.isInline && members.length === 1 && !members[0]!.includes("\n");
      return isOneLine ? `{ ${members[0]!.slice(0, -1)} }` : block(members);
    }
    case "intersection":
      return type.parts.map(printType).join(" & ");
    case "generic": {
      const parameters = type.parameters.map(printType);
      const line = parameters.join(", ");
      if (type.name.length + line.length + 2 <= LINE_WIDTH) return `${type.name}<${line}>`;
      return `${type.name}<\n${indent(line.length <= LINE_WIDTH ? line : parameters.join(",\n"))}\n>`;
    }
    case "omission":
      return `${type.name}<${type.from}, ${union(type.keys.map(literal))}>`;
  }
}

/** An object type as a leaf, on one line where it has one member. */
export function objectType(members: Member[]): string {
  return printType({ kind: "object", members, isInline: true });
}

/** What reading a property gives, less the `undefined` of an optional one. */
export function typeOf({ type, also }: Partial<Property> & Pick<Property, "type">): string {
  const own = typeof type === "string" ? type : block(type.map(printMember));
  return also?.length ? union([own, ...also]) : own;
}

export function printMember(member: Member): string {
  const name = key(member.name);
  const doc = member.doc ? docComment(member.doc) : "";
  const mark = member.optional ? "?" : "";
  if ("signature" in member) return `${doc}${name}${mark}${member.signature};`;
  const type = printedType(member);
  if (member.accepts) return `${doc}get ${name}(): ${type};\nset ${name}(value: ${member.accepts});`;
  return `${doc}${member.readonly ? "readonly " : ""}${name}${mark}: ${type};`;
}

/** An accessor cannot be optional, so its getter's type has the `undefined`. */
export function printedType(property: Property): string {
  const { type, also = [], accepts, optional } = property;
  return typeOf(accepts && optional ? { type, also: [...also, "undefined"] } : property);
}
