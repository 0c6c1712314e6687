import type { Machine, Native, Obj } from "../../evaluate/index.js";
import { withClass } from "../classes/classes.js";
import { describedExports } from "../library/exports.js";
import { libraryOf } from "../library/library.js";
import { PROP_TYPES } from "./holders.js";
import { getDiscriminatorModelForClass, getModelForClass, typegooseModule } from "./models.js";
import { classDecorator, isAtLeast, modelOptionsOf, nameOfClass, record } from "./options.js";
import { passthrough, prop, SEVERITIES } from "./props.js";
import { buildSchema } from "./schemas.js";

/** Each decorator has a capitalized name too. */
function decorators(): Record<string, Native> {
  const kinds = ["index", "modelOptions", "plugin", "post", "pre", "queryMethod", "searchIndex"];
  const all: [string, Native][] = [
    ["prop", prop()],
    ...kinds.map((kind): [string, Native] => [kind, classDecorator(kind)]),
  ];
  const capitalized = (name: string): string =>
    name === "plugin" ? "Plugins" : name.charAt(0).toUpperCase() + name.slice(1);
  return Object.fromEntries(
    all.flatMap(([name, native]) => [
      [name, native],
      [capitalized(name), native],
    ]),
  );
}

function functions(): Record<string, Native> {
  return {
    Passthrough: passthrough,
    getModelForClass: (m, { args, node }) => getModelForClass(m, args[0], args[1], node),
    getDiscriminatorModelForClass: (m, { args, node }) => getDiscriminatorModelForClass(m, args, node),
    addModelToTypegoose: (_, { args }) => args[0],
    deleteModel: (m, { args: [name] }) =>
      void libraryOf(m).typegoose.cached.forEach((each) => each.delete(name)),
    deleteModelWithClass: (m, { args: [source] }) => void libraryOf(m).typegoose.cached.delete(source as Obj),
    getModelWithString: (m, { args: [name] }) =>
      typeof name === "string" ? libraryOf(m).registry.model(name) : name,
    getName: (m, { args, node }) => withClass(m, args[0], node, (source) => nameOfClass(m, source, node)),
    setGlobalOptions: (m, { args }) => void libraryOf(m).typegoose.globalOptions.push(args[0]),
    buildSchema: (m, { args: [given, second], node }) => {
      // Until 10, it took only the schema's options.
      const options = isAtLeast(m, [10, 0, 0], node) ? second : m.object({ schemaOptions: second });
      return withClass(m, given, node, (source) =>
        buildSchema(m, source, modelOptionsOf(m, source, options, node), node),
      );
    },
  };
}

function defaultClasses(m: Machine): Record<string, Obj> {
  const TimeStamps = m.class("TimeStamps");
  record(m, TimeStamps, "modelOptions", [m.object({ schemaOptions: m.object({ timestamps: true }) })]);
  return { TimeStamps, FindOrCreate: m.class("FindOrCreate") };
}

/** Stands in for Typegoose, and for each of its files that applications import from. */
export function typegooseExports(m: Machine): Obj {
  const classes = defaultClasses(m);
  const objects = {
    ...classes,
    defaultClasses: m.object(classes),
    mongoose: libraryOf(m).mongoose,
    PropType: m.object(PROP_TYPES),
    WhatIsIt: m.object(PROP_TYPES),
    Severity: m.object(SEVERITIES),
  };
  return describedExports(m, "Typegoose", objects, { ...decorators(), ...functions() });
}

export function nestjsTypegooseExports(m: Machine): Obj {
  const module = typegooseModule(m);
  return describedExports(m, "nestjs-typegoose", { TypegooseModule: module, KindagooseModule: module }, {});
}
