import type { ts } from "@ts-morph/common";
import { isKind, type Machine, type Obj, type Value } from "../../evaluate/index.js";
import { declarationOf, withClass } from "../classes/classes.js";
import { describedExports } from "../library/exports.js";
import { isSchema, newSchema } from "../library/schema.js";
import { definitionOf, prop, raw, schemaDecorator, schemaOptionsOf } from "./definitions.js";
import { mongooseModule } from "./module.js";
import { addVirtuals, virtualDecorator } from "./virtuals.js";

/** Options are not inherited: only those of the class itself count. */
function schemaOf(m: Machine, source: Obj, node: ts.Node): Value {
  const options = schemaOptionsOf(m, source)?.value;
  const schema = newSchema(m, definitionOf(m, source), options, declarationOf(source) ?? node);
  addVirtuals(m, schema, source, node);
  return schema;
}

/** Stands in for @nestjs/mongoose. */
export function nestjsExports(m: Machine): Obj {
  const factory = (make: (source: Obj, node: ts.Node) => Value): Obj =>
    m.provide(m.object(), {
      createForClass: (_, { args, node }) => withClass(m, args[0], node, (source) => make(source, node)),
    });
  const objects = {
    MongooseModule: mongooseModule(m),
    SchemaFactory: factory((source, node) => schemaOf(m, source, node)),
    DefinitionsFactory: factory((source) => definitionOf(m, source)),
    VirtualsFactory: m.provide(m.object(), {
      inspect: (_, { args: [source, schema], node }) =>
        void (isKind(source, "function") && isSchema(m, schema) && addVirtuals(m, schema, source, node)),
    }),
  };
  const functions = { Prop: prop(), Schema: schemaDecorator, Virtual: virtualDecorator(), raw };
  return describedExports(m, "@nestjs/mongoose", objects, functions);
}
