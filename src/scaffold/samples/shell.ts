import { ts } from "@ts-morph/common";

interface ShellProblem {
  message: string;
  offset: number;
  hint?: string | undefined;
}

type Constructor = (first: unknown, second: unknown) => unknown;

/** A syntax tree takes about a hundred times the size of its text. */
const MAX_LENGTH = 2_000_000;

const OPAQUE: Constructor = () => ({ $minKey: 1 });
const binary = (subType: unknown, base64: unknown): unknown => ({
  $binary: { base64, subType: Number(subType ?? 0).toString(16) },
});

/** The shell's constructors, as Extended JSON. Only the kind of a value matters, where nothing is inferred from it. */
const CONSTRUCTOR_ROWS: [names: string, construct: Constructor][] = [
  ["ObjectId ObjectID", (hex) => ({ $oid: hex ?? "" })],
  ["ISODate Date", (date) => ({ $date: date ?? 0 })],
  ["Long NumberLong", (digits) => ({ $numberLong: String(digits) })],
  ["Int32 NumberInt Double", Number],
  ["Decimal128 NumberDecimal", (digits) => ({ $numberDecimal: String(digits) })],
  ["UUID", (hex) => ({ $uuid: hex ?? "" })],
  ["BinData HexData", binary],
  ["Binary Binary.createFromBase64 Binary.createFromHexString", (data, subType) => binary(subType, data)],
  ["Buffer.from", (data) => data],
  ["Timestamp DBRef DBPointer MinKey MaxKey Code BSONRegExp RegExp BSONSymbol MD5", OPAQUE],
  ["LUUID JUUID NUUID CSUUID PYUUID LegacyJavaUUID LegacyCSharpUUID LegacyPythonUUID", OPAQUE],
];
const CONSTRUCTORS = new Map(
  CONSTRUCTOR_ROWS.flatMap(([names, construct]) => names.split(" ").map((name) => [name, construct])),
);

const CONSTANTS = new Map<string, unknown>([
  ["true", true],
  ["false", false],
  ["null", null],
  ["undefined", null],
  ["NaN", NaN],
  ["Infinity", Infinity],
  ["MinKey", { $minKey: 1 }],
  ["MaxKey", { $maxKey: 1 }],
]);

/** A string, which is passed over, or what the shell prints that is not JavaScript. */
const NOT_SYNTAX =
  /"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'|`(?:\\.|[^`\\\n])*`|(\.\.\. \d+ more (?:item|character)s?)|(\d{4}-\d\d-\d\dT[\d:.]+Z)/g;

class NotData extends Error {
  constructor(readonly node: ts.Node) {
    super();
  }
}

/** Reads what mongosh and the older shell print. The text is parsed, and never run. */
export function parseShellValue(text: string): { value: unknown } | ShellProblem {
  if (text.length > MAX_LENGTH) return { message: "It is not valid JSON.", offset: 0 };
  // Each replacement keeps its length, so that positions hold.
  const script = text.replace(NOT_SYNTAX, (match, elision?: string, date?: string) => {
    if (match.startsWith("`")) return match.replaceAll("${", "$(");
    return elision || date ? (date ? "Date()" : "").padEnd(match.length) : match;
  });
  try {
    const source = ts.createSourceFile("record.ts", `(${script})`, ts.ScriptTarget.Latest, true);
    // The public way to these needs a Program.
    const [problem] = (source as unknown as { parseDiagnostics: ts.DiagnosticWithLocation[] })
      .parseDiagnostics;
    if (problem)
      return {
        message: ts.flattenDiagnosticMessageText(problem.messageText, " "),
        offset: problem.start - 1,
      };
    const { expression } = source.statements[0] as ts.ExpressionStatement;
    return { value: valueOf((expression as ts.ParenthesizedExpression).expression) };
  } catch (error) {
    if (error instanceof RangeError) return { message: "It nests too deeply.", offset: 0 };
    if (!(error instanceof NotData)) throw error;
    const found = error.node.getText().slice(0, 40);
    const hint = /^(Object|Array)$/.test(found)
      ? 'The shell left this out. Print it again after config.set("inspectDepth", Infinity).'
      : undefined;
    return {
      message: `Expected a value, but found ${JSON.stringify(found)}.`,
      offset: error.node.getStart() - 1,
      hint,
    };
  }
}

function valueOf(node: ts.Node): unknown {
  if (ts.isStringLiteralLike(node)) return node.text;
  if (ts.isNumericLiteral(node)) return Number(node.text);
  if (ts.isBigIntLiteral(node)) return { $numberLong: node.text.slice(0, -1) };
  if (ts.isRegularExpressionLiteral(node)) return { $regularExpression: {} };
  if (ts.isArrayLiteralExpression(node)) return node.elements.map(valueOf);
  if (ts.isObjectLiteralExpression(node)) return Object.fromEntries(node.properties.map(entryOf));
  if (ts.isPrefixUnaryExpression(node) && node.operator === ts.SyntaxKind.MinusToken) {
    const operand = valueOf(node.operand);
    if (typeof operand === "number") return -operand;
  } else if (ts.isBinaryExpression(node)) {
    return joinedLines(node);
  } else if (ts.isCallExpression(node) || ts.isNewExpression(node)) {
    const construct = CONSTRUCTORS.get(node.expression.getText());
    const [first, second] = node.arguments?.map(valueOf) ?? [];
    if (construct) return construct(first, second);
  } else if (CONSTANTS.has(node.getText())) {
    return CONSTANTS.get(node.getText());
  }
  throw new NotData(node);
}

function entryOf(property: ts.ObjectLiteralElementLike): [string, unknown] {
  if (!ts.isPropertyAssignment(property) || ts.isComputedPropertyName(property.name))
    throw new NotData(property);
  return [property.name.text, valueOf(property.initializer)];
}

/** mongosh prints a long text as one string a line, joined by `+`. */
function joinedLines(sum: ts.BinaryExpression): string {
  const lines: string[] = [];
  let node: ts.Expression = sum;
  for (; ts.isBinaryExpression(node); node = node.left) {
    if (node.operatorToken.kind !== ts.SyntaxKind.PlusToken || !ts.isStringLiteralLike(node.right)) break;
    lines.push(node.right.text);
  }
  if (!ts.isStringLiteralLike(node)) throw new NotData(sum);
  return node.text + lines.reverse().join("");
}
