import { ts } from "@ts-morph/common";
import { Obj, optionsOf, read, Unknown, type Slot } from "../../evaluate/index.js";
import { docComment, nameOf, locate } from "../../project/index.js";
import {
  configuredType,
  type Member,
  type MemberSource,
  type MemberType,
  type Virtual,
} from "../../model/index.js";
import { bag } from "../library/schema.js";
import { ALIAS_OF, GETTER, SETTER } from "../library/virtuals.js";
import { rangeOf, type Context, type Place } from "./context.js";
import { describePopulateVirtual } from "./populate-options.js";
import { referredModels } from "./refs.js";

export function describeMembers(
  context: Context,
  schema: Obj,
  part: "methods" | "statics" | "query",
  place: Place,
): Member[] {
  const { m } = context;
  return [...bag(m, schema, part).slots].flatMap(([name, slot]) => {
    const value = read(m, slot, schema);
    if (value === undefined) return [];
    if (value instanceof Unknown && value.origin.problem)
      context.findings.diagnostics.push(value.origin.problem);
    const node = slot.node ?? place.node;
    const type = statedType(context, `${place.path}.${name}`, slot);
    const doc = type
      ? undefined
      : (docOf(node) ?? docOf(value instanceof Obj ? value.closure?.node : undefined));
    return [
      {
        name,
        location: locate(node),
        doc,
        conditional: slot.maybe === true,
        type,
        source: type ? undefined : sourceOf(context, slot),
      },
    ];
  });
}

/** The type that the config or a described plugin gives. */
function statedType(context: Context, path: string, slot: Slot | undefined): MemberType | undefined {
  const { memberTypes, settings } = context.library;
  const override = context.overrides.take(path);
  return override
    ? { kind: "value", type: configuredType(override, settings.root, context.m.project) }
    : memberTypes.get(slot?.value);
}

/** The comment on a declaration, or on the statement or variable that it is part of. */
function docOf(node: ts.Node | undefined): string | undefined {
  if (!node) return undefined;
  const { parent } = node;
  return docComment(node) ?? (ts.isVariableDeclaration(parent) ? docComment(parent) : undefined);
}

export function sourceOf({ m }: Context, slot: Slot): MemberSource {
  const value = read(m, slot);
  const declaration = value instanceof Obj ? value.closure?.node : undefined;
  const expression = slot.node && assignedExpression(slot.node);
  return {
    function: declaration && !ts.isClassLike(declaration) ? rangeOf(declaration) : undefined,
    expression: expression && rangeOf(expression),
    isTypedByMongoose: ts.findAncestor(slot.node, isMemberOption) !== undefined || undefined,
  };
}

function isMemberOption(node: ts.Node): boolean {
  return ts.isPropertyAssignment(node) && /^(methods|statics|query|virtuals)$/.test(nameOf(node) ?? "");
}

function assignedExpression(node: ts.Node): ts.Expression | undefined {
  if (ts.isPropertyAssignment(node) || ts.isPropertyDeclaration(node)) return node.initializer;
  if (ts.isShorthandPropertyAssignment(node)) return node.name;
  if (ts.isBinaryExpression(node)) return node.right;
  const callee =
    ts.isCallExpression(node) && ts.isPropertyAccessExpression(node.expression) && node.expression.name.text;
  return callee && /^(method|static|get|set|transform)$/.test(callee)
    ? (node as ts.CallExpression).arguments.at(-1)
    : undefined;
}

/** The built-in `id` as a virtual like any other, where the config gives it a type. */
export function overriddenId(context: Context, { path, node }: Place): Virtual | undefined {
  const stated = statedType(context, `${path}.id`, undefined);
  return stated?.kind === "value"
    ? { name: "id", location: locate(node), conditional: false, type: stated.type }
    : undefined;
}

export function describeVirtuals(context: Context, schema: Obj, place: Place): Virtual[] {
  const { m } = context;
  return [...bag(m, schema, "virtuals").slots].flatMap(([name, slot]): Virtual[] => {
    const virtual = optionsOf(slot.value).find((each) => each instanceof Obj);
    if (!virtual) return [];
    const node = slot.node ?? place.node;
    const here = { ...place, path: `${place.path}.${name}`, node };
    const common = { name, location: locate(node), doc: docOf(node), conditional: slot.maybe === true };
    const [getter, setter, alias, options] = [GETTER, SETTER, ALIAS_OF, "options"].map((key) =>
      virtual.slots.get(key),
    );
    const stated = statedType(context, here.path, getter);
    if (stated?.kind === "value") return [{ ...common, type: stated.type }];
    if (typeof alias?.value === "string") return [{ ...common, aliasOf: alias.value }];

    const given = options?.value instanceof Obj ? options.value : m.object();
    const models = referredModels(context, given, here);
    const populate = models && describePopulateVirtual(context, virtual, models, here);
    const reader = getter ?? (populate && given.slots.get("get"));
    const [get, set] = [reader, setter].map((each) => each && sourceOf(context, each));
    const onArray = given.slots.get("applyToArray")?.value === true || undefined;
    return [{ ...common, populate, onArray, getter: get, setter: set }];
  });
}
