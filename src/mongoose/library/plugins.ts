import { ts } from "@ts-morph/common";
import {
  attempt,
  call,
  distribute,
  get,
  isKind,
  itemsOf,
  Obj,
  Unknown,
  unknown,
  type Call,
  type Machine,
  type Value,
} from "../../evaluate/index.js";
import { forkedPlugin } from "../plugins/descriptions.js";
import { variantsOf } from "./discriminators.js";
import { libraryOf } from "./library.js";
import type { Registration } from "./models.js";
import { childrenOf, innermost, pathsOf } from "./path.js";
import { bag, globalOption, isSchema, option } from "./schema.js";

/** `schema.plugin(plugin, options)`. */
export function applyPlugin(m: Machine, schema: Obj, given: Value, options: Value, node: ts.Node): void {
  distribute(m, given, (plugin) => {
    const details = { self: undefined, args: [schema, options], node };
    const fork = plugin instanceof Unknown ? forkedPlugin(m, plugin.origin.package) : undefined;
    if (fork) call(m, fork, details);
    if (!isKind(plugin, "function")) {
      const why = plugin instanceof Unknown ? plugin : unknown("it is not a function", node);
      return noteUnreadable(m, schema, why, node);
    }
    // The application starts, so a plugin that throws has been misread.
    if (attempt(() => void call(m, plugin, details)))
      noteUnreadable(m, schema, unknown("it throws", node), node);
  });
}

/** Records that code which cannot be followed has had the schema, and may have added to it. */
export function noteUnreadable(m: Machine, schema: Obj, why: Unknown, node: ts.Node): void {
  const key = `${node.getSourceFile().fileName}:${node.end}`;
  m.put(bag(m, schema, "[[unreadable]]"), key, { value: why.derive(), node });
}

export function addGlobalPlugin(m: Machine, owner: Obj, { args: [plugin, options], node }: Call): void {
  const { plugins } = libraryOf(m).registry;
  if (!plugins.some((each) => each.node === node && each.plugin === plugin))
    plugins.push({ owner, plugin, options, node, applied: new Set() });
}

/**
 * Applies the plugins of Mongoose and of the model's connection. The order in which an application loads its files
 * is not known, so only a plugin that comes after the model in the same file is too late for it.
 */
export function applyGlobalPlugins(m: Machine, schema: Obj, { owner, node: site, base }: Registration): void {
  const { registry, mongoose, connection } = libraryOf(m);
  for (const { plugin, options, node, applied, ...given } of registry.plugins) {
    // NestJS makes its connection before any model, wherever that stands in a module's decorator.
    const isLate =
      node.getSourceFile() === site.getSourceFile() &&
      node.pos > site.end &&
      !ts.findAncestor(node, ts.isDecorator);
    const isOwn = given.owner === mongoose || given.owner === (owner === mongoose ? connection : owner);
    if (isLate || !isOwn) continue;
    const visit = (each: Obj, isSkipped: boolean): void => {
      if (applied.has(each)) return;
      applied.add(each);
      if (!isSkipped && hasTag(m, each, options, node))
        m.independently(() => applyPlugin(m, each, plugin, options, node));
      if (globalOption(m, "applyPluginsToChildSchemas", site) === false) return;
      for (const child of childrenOf(m, each)) visit(child, false);
      for (const variant of variantSchemasOf(m, each)) visit(variant, true);
    };
    // A discriminator has what the plugin gave its base.
    visit(schema, base !== undefined && globalOption(m, "applyPluginsToDiscriminators", site) !== true);
  }
}

function variantSchemasOf(m: Machine, schema: Obj): Obj[] {
  const holders = [...pathsOf(m, schema).map(innermost), ...childrenOf(m, schema)];
  const schemas = holders.flatMap((holder) => variantsOf(m, holder).variants.map((each) => each.schema));
  return schemas.filter((each) => isSchema(m, each));
}

function hasTag(m: Machine, schema: Obj, options: Value, node: ts.Node): boolean {
  const tags = options instanceof Obj ? get(m, options, "tags", node) : undefined;
  if (!isKind(tags, "array")) return true;
  const own = option(m, schema, "pluginTags");
  return own !== undefined && itemsOf(m, own, node).some((tag) => tags.items?.includes(tag));
}
