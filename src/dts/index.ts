export {
  asPrinted,
  isPrettierIgnored,
  joinBlocks,
  objectType,
  printBlocks,
  printedType,
  printFile,
  printMember,
  printStatement,
  printType,
  typeOf,
  type Block,
} from "./print.js";
export * from "./statements.js";
export { arrayOf, block, docComment, hasOperator, HEADER, indent, key, literal, union } from "./syntax.js";
