import type { PluginDescription, Settings } from "../../config/index.js";
import { Obj, type Machine, type Value } from "../../evaluate/index.js";
import { packageName } from "../../project/index.js";
import { libraryOf } from "../library/library.js";
import { isSchema } from "../library/schema.js";
import { BUILT_IN } from "./built-in.js";
import { PluginTarget, type Plugin } from "./target.js";

function pluginOf(specifier: string, { plugins }: Settings): Plugin | undefined {
  const configured = [specifier, packageName(specifier)].find((name) => Object.hasOwn(plugins, name));
  return configured ? fromConfig(plugins[configured] as PluginDescription) : BUILT_IN.get(specifier);
}

function fromConfig({ fields = {}, ...members }: PluginDescription): Plugin {
  return (target) => {
    for (const [name, type] of Object.entries(fields)) target.configuredField(name, type);
    for (const kind of ["methods", "statics", "queries", "virtuals"] as const) {
      for (const [name, type] of Object.entries(members[kind] ?? {}))
        target.configuredMember(kind, name, type);
    }
  };
}

export function isDescribedPlugin(specifier: string, settings: Settings): boolean {
  return pluginOf(specifier, settings) !== undefined;
}

/**
 * The package's module. Packages export a plugin, a factory of one, or an object that holds either, so reading from
 * this, or calling it with anything but a schema, gives the plugin again.
 */
export function describedPlugin(m: Machine, specifier: string): Value {
  const plugin = pluginOf(specifier, libraryOf(m).settings);
  const made: Obj = m.function(specifier, (_, { args: [schema, options], node }) => {
    if (!isSchema(m, schema)) return made;
    plugin?.(new PluginTarget(m, schema, specifier, options, node, made.slots.get("options")?.value));
    return undefined;
  });
  const inherited = ["__esModule", "then", "call", "apply", "bind"];
  made.missing = (key) => (inherited.includes(key) ? undefined : { value: made });
  return made;
}

/** `@scope/mongoose-delete`, where it cannot be read, is most like `mongoose-delete`. */
export function forkedPlugin(m: Machine, name: string | undefined): Value {
  const original = name?.replace(/^@[^/]+\//, "");
  return original && BUILT_IN.has(original) ? describedPlugin(m, original) : undefined;
}
