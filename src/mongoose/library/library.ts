import type { ts } from "@ts-morph/common";
import type { Settings } from "../../config/index.js";
import { get, Machine, type Environment, type Obj, type Unknown, type Value } from "../../evaluate/index.js";
import { describedPlugin, isDescribedPlugin } from "../plugins/descriptions.js";
import type { InlinedType, MemberType } from "../../model/index.js";
import { References } from "../../names/index.js";
import type { SiteIndex } from "../site-index.js";
import type { AccidentalMixed } from "../classes/classes.js";
import type { Rejection } from "../classes/rejections.js";
import { nestjsExports } from "../nestjs/exports.js";
import { nestjsTypegooseExports, typegooseExports } from "../typegoose/exports.js";
import { TypegooseState } from "../typegoose/state.js";
import { DefinitionLimits } from "./definition-limits.js";
import { noteEscapedObject } from "./definition.js";
import { bsonTypes, makeConnection, makeMongoose } from "./exports.js";
import { modelOfUnknown, Registry } from "./models.js";
import { pathPrototype } from "./path-api.js";
import { noteUnreadable } from "./plugins.js";
import { schemaPrototype } from "./schema-api.js";
import { isSchema } from "./schema.js";
import { virtualPrototype } from "./virtuals.js";

const MONGOOSE = /^mongoose(\/index(\.js)?)?$/;
const DRIVER = /^(mongodb|bson)$/;

/** The packages that make schemas of decorated classes. */
const EXTENSIONS: [specifier: RegExp, exports: (m: Machine) => Obj][] = [
  [/^@nestjs\/mongoose($|\/)/, (m) => nestjsExports(m)],
  [/^@typegoose\/typegoose($|\/)/, (m) => typegooseExports(m)],
  [/^(@[\w-]+\/)?(nestjs-typegoose(-next)?|kindagoose)$/, (m) => nestjsTypegooseExports(m)],
];

function extensionOf(specifier: string): ((m: Machine) => Obj) | undefined {
  return EXTENSIONS.find(([pattern]) => pattern.test(specifier))?.[1];
}

export function libraryOf(m: Machine): Library {
  return m.environment as Library;
}

/**
 * Stands in for Mongoose while the user's code is evaluated. Schemas keep their state in evaluator objects laid out
 * like the real ones, so that unknown conditions apply to them, and so that plugins can look into them.
 */
export class Library implements Environment {
  readonly m: Machine;
  readonly references: References;
  readonly schemaPrototype: Obj;
  readonly pathPrototype: Obj;
  readonly virtualPrototype: Obj;
  readonly registry: Registry;
  readonly definitionLimits = new DefinitionLimits();
  readonly connection: Obj;
  readonly mongoose: Obj;
  /** Schemas made in a file that never imports Mongoose, where nothing has to be exported. */
  readonly bareSchemas: Obj[] = [];
  /** What `Schema.Types.String.set(…)` and the like have given, by SchemaType. */
  readonly typeDefaults = new Map<string, Obj>();
  /** The types of the members that described plugins add. */
  readonly memberTypes = new Map<Value, MemberType>();
  /** The declarations that those types name. */
  readonly inlined = new Map<string, InlinedType>();
  /** The decorated properties that are Mixed by accident. */
  readonly accidents = new Map<ts.Node, AccidentalMixed>();
  /** The definitions in decorated classes that throw. */
  readonly rejections = new Map<ts.Node, Rejection>();
  /** The connections that Nest injects by name. */
  readonly namedConnections = new Map<string, Obj>();
  readonly typegoose = new TypegooseState();
  /** Set while a transform is followed. Called with each object that the transform passes to unknown code. */
  onEscape: ((value: Obj) => void) | undefined;

  constructor(
    private readonly siteIndex: SiteIndex,
    readonly settings: Settings,
  ) {
    this.references = new References(siteIndex.project, settings);
    const m = (this.m = new Machine(siteIndex.project, this));
    this.schemaPrototype = schemaPrototype(m);
    this.pathPrototype = pathPrototype(m);
    this.virtualPrototype = virtualPrototype(m);
    this.registry = new Registry(m);
    this.connection = makeConnection(m);
    this.mongoose = makeMongoose(m);
  }

  get workingDirectory(): string {
    return this.settings.root;
  }

  describes(specifier: string): boolean {
    return (
      MONGOOSE.test(specifier) ||
      DRIVER.test(specifier) ||
      extensionOf(specifier) !== undefined ||
      isDescribedPlugin(specifier, this.settings)
    );
  }

  module(specifier: string): Value {
    if (MONGOOSE.test(specifier)) return this.mongoose;
    if (DRIVER.test(specifier)) return bsonTypes(this.m);
    return extensionOf(specifier)?.(this.m) ?? describedPlugin(this.m, specifier);
  }

  /** What Mongoose exports at its top, such as `ObjectId`, is an alias to the compiler. */
  isClassType(specifier: string, path: string[]): boolean {
    return DRIVER.test(specifier) || path.some((segment) => /^(Schema)?Types$/.test(segment));
  }

  global(name: string): Value {
    if (name === "mongoose") return this.mongoose;
    const isMongooses = ["Schema", "Types", "ObjectId", "Mixed", "Decimal128"].includes(name);
    return isMongooses ? this.mongoose.slots.get(name)?.value : undefined;
  }

  memberOfUnknown(owner: Unknown, key: string, node: ts.Node): Value {
    if (key === "model") return modelOfUnknown(this.m, owner);
    const { cause, package: name, problem } = owner.origin;
    if (problem || (cause === "package" && !name?.includes("mongoose"))) return undefined;
    if (key === "mongoose") return this.mongoose;
    return key === "Schema" ? get(this.m, this.mongoose, key, node) : undefined;
  }

  isEntry(file: string): boolean {
    return this.siteIndex.entries.has(file);
  }

  isRelevant(node: ts.Node): boolean {
    return this.siteIndex.isRelevant(node);
  }

  isSignificant(value: Obj): boolean {
    return isSchema(this.m, value) || this.registry.connections.has(value);
  }

  escaped(value: Obj, callee: Unknown, node: ts.Node): void {
    if (this.onEscape) this.onEscape(value);
    else if (isSchema(this.m, value)) noteUnreadable(this.m, value, callee, node);
    else noteEscapedObject(this.m, value, callee, node);
  }
}
