import { ts } from "@ts-morph/common";
import { finalName, unwrap } from "../../project/index.js";
import { mentions } from "../mentions.js";
import type { Site } from "../sites.js";

/** Each of these is a site. The number is the position of the argument that decides which schema it is about. */
const CALLS = new Map<string, [kind: Site["kind"], subject?: number]>([
  ["createForClass", ["schema", 0]],
  ["getModelForClass", ["model", 0]],
  ["getDiscriminatorModelForClass", ["model", 1]],
]);

/** Other libraries have functions of these names. */
const TYPEGOOSE_CALLS: typeof CALLS = new Map([
  ["buildSchema", ["schema", 0]],
  ["setGlobalOptions", ["setting"]],
]);

const MODULE_CALLS: typeof CALLS = new Map([
  ["forFeature", ["model", 0]],
  ["forFeatureAsync", ["model", 0]],
  ["forRoot", ["setting"]],
  ["forRootAsync", ["setting"]],
]);

const MODULES = ["MongooseModule", "TypegooseModule", "KindagooseModule"];

/** The names that are followed where an import renames them. */
export const DECORATOR_NAMES = [...CALLS.keys(), ...TYPEGOOSE_CALLS.keys(), ...MODULES, "prop", "Prop"];

const LIBRARY = /@nestjs\/mongoose|typegoose|kindagoose/;
const CALL_TEXT = /\b(createForClass|get\w*ModelForClass)\b|ooseModule\s*\.\s*for/;
const LIBRARY_TEXT = /[pP]rop\s*[(/]|[pP]rop as |\b(buildSchema|setGlobalOptions)\b|ooseModule as /;

export function mayHoldDecoratorSites(text: string): boolean {
  return CALL_TEXT.test(text) || (LIBRARY.test(text) && LIBRARY_TEXT.test(text));
}

/** The site that a call is to NestJS or Typegoose. `original` undoes the renaming of an import. */
export function decoratorSiteOf(
  node: ts.CallExpression | ts.NewExpression,
  original: (name: string) => string,
): { kind: Site["kind"]; subjects: ts.Expression[] } | undefined {
  const callee = unwrap(node.expression);
  const name = original(finalName(callee) ?? "");
  const usesLibrary = (): boolean => mentions(node.getSourceFile(), LIBRARY);
  if (ts.isDecorator(node.parent) && /^[pP]rop$/.test(name))
    return usesLibrary() ? { kind: "class", subjects: [] } : undefined;
  const isModule =
    ts.isPropertyAccessExpression(callee) && MODULES.includes(original(finalName(callee.expression) ?? ""));
  const functions = TYPEGOOSE_CALLS.has(name) && usesLibrary() ? TYPEGOOSE_CALLS : CALLS;
  const [kind, position] = (isModule ? MODULE_CALLS : functions).get(name) ?? [];
  const subject = position === undefined ? undefined : node.arguments?.[position];
  return kind && { kind, subjects: subject ? [subject] : [] };
}
