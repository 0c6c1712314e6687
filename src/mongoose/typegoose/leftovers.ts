import { ts } from "@ts-morph/common";
import {
  attempt,
  isKind,
  optionsOf,
  unlessThrown,
  type Machine,
  type Module,
  type Obj,
  type Value,
} from "../../evaluate/index.js";
import { hasModifier } from "../../project/index.js";
import { declarationOf, lineageOf } from "../classes/classes.js";
import { libraryOf } from "../library/library.js";
import { getModelForClass } from "./models.js";
import { hasProps } from "./props.js";
import { modelOptionsOf } from "./options.js";
import { buildSchema } from "./schemas.js";

/**
 * The schemas of the exported Typegoose classes that no code was seen to use, by class name. If there is no model at
 * all, a framework is assumed to register the classes, so they and the targets of their refs become models instead.
 */
export function leftoverClasses(m: Machine, modules: Module[]): [name: string, schema: Value][] {
  const { typegoose } = libraryOf(m);
  const exported = modules.flatMap((module) => module.loadedExports()).map(([, value]) => value);
  const unused = [...new Set(exported)]
    .filter((each) => isConcrete(m, each))
    .filter((each) => !typegoose.built.has(each));
  const schemas = new Map(unused.map((source) => [source, schemaOf(m, source)]));
  const bases = new Set(unused.flatMap((source) => lineageOf(source).slice(0, -1)));
  const outermost = unused.filter((source) => !bases.has(source) && !typegoose.embedded.has(source));
  if (typegoose.hasModels) return outermost.map((source) => [source.name ?? "default", schemas.get(source)]);

  const models = new Set(outermost);
  const noteRefs = (): void => {
    for (const ref of typegoose.refs.splice(0))
      attempt(() => void optionsOf(ref()).forEach((target) => isConcrete(m, target) && models.add(target)));
  };
  noteRefs();
  for (const source of models) {
    const node = declarationOf(source) as ts.Node;
    m.at(node.getSourceFile().fileName, () =>
      attempt(() => void getModelForClass(m, source, undefined, node)),
    );
    noteRefs();
  }
  return [];
}

function isConcrete(m: Machine, value: Value): value is Obj {
  if (!isKind(value, "function")) return false;
  const node = declarationOf(value);
  return node !== undefined && !hasModifier(node, ts.SyntaxKind.AbstractKeyword) && hasProps(m, value);
}

function schemaOf(m: Machine, source: Obj): Value {
  const node = declarationOf(source) as ts.Node;
  return unlessThrown(
    () => buildSchema(m, source, modelOptionsOf(m, source, undefined, node), node),
    undefined,
  );
}
