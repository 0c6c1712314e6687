import { ts } from "@ts-morph/common";
import type { Family } from "../../emit/index.js";
import type { Model, Schema } from "../../model/index.js";
import { finalName, isTypeDeclaration, unwrap, walk, type TypeDeclaration } from "../../project/index.js";
import { isOwnType } from "../../signatures/index.js";
import { generated, replacement, type Edit } from "../rewriting/edits.js";
import {
  encloses,
  editableTrees,
  isFromMongoose,
  isReference,
  isTypegooseGeneric,
  nodeIn,
  referredBy,
  targetOf,
  type Context,
} from "./context.js";
import { handWritten, constituentsOf, memberName, ownMembers, roleOf } from "./interfaces.js";
import { typeArguments, type Site } from "./sites.js";

const GENERICS = {
  Model: "model",
  HydratedDocument: "document",
  ReturnModelType: "model",
  DocumentType: "document",
} as const;

/** Finds what belongs to a model although neither its schema nor its `model()` call mentions it. */
export class Relatives {
  private readonly declarations: TypeDeclaration[] = [];
  private readonly generics: { node: ts.TypeReferenceNode; role: "model" | "document" }[] = [];
  private readonly lookUps: ts.CallExpression[] = [];
  private readonly casts: ts.AssertionExpression[] = [];

  constructor(private readonly context: Context) {
    for (const tree of editableTrees(context)) walk(tree, (node) => this.note(node));
  }

  private note(node: ts.Node): void {
    if (isTypeDeclaration(node)) {
      if (handWritten(targetOf(node.name, this.context), this.context)) this.declarations.push(node);
    } else if (ts.isTypeReferenceNode(node) && node.typeArguments && !isInMetadata(node, this.context)) {
      const symbol = referredBy(node, this.context);
      const name = symbol?.name ?? "";
      if (Object.hasOwn(GENERICS, name) && (isFromMongoose(symbol) || isTypegooseGeneric(symbol)))
        this.generics.push({ node, role: GENERICS[name as keyof typeof GENERICS] });
    } else if (ts.isCallExpression(node) && node.typeArguments && node.arguments.length === 1) {
      if (finalName(node.expression) === "model") this.lookUps.push(node);
    } else if (ts.isAssertionExpression(node) && ts.isVariableDeclaration(node.parent)) {
      if (ts.isIdentifier(unwrap(node)) && ts.isSourceFile(node.parent.parent.parent.parent))
        this.casts.push(node);
    }
  }

  /** Casts that export the model again under another type: `export const User = UserModel as Model<IUser>`. */
  recasts(model: Model): Site[] {
    const { checker, references } = this.context;
    const variables = model.registrations.map(({ call }) =>
      ts.findAncestor(nodeIn(call, this.context), ts.isVariableDeclaration),
    );
    return this.casts
      .filter((cast) => {
        const declaration = targetOf(unwrap(cast), this.context)?.valueDeclaration;
        if (!declaration || !variables.some((each) => each === declaration)) return false;
        return isOwnType(cast.type, references) && checker.getTypeAtLocation(cast).getProperty("findOne");
      })
      .map((cast) => ({ on: "cast", of: "model", types: [cast.type], holder: cast }));
  }

  /** For a model that states no type: the interfaces that are named after it, and are beside its schema or extend `Document`. */
  namesakes(schema: Schema, family: Family): TypeDeclaration[] {
    const pattern = new RegExp(
      `^[IT]?${family.lean.replaceAll("$", "\\$")}(Doc|Document|Type|Interface|Attrs)?$`,
    );
    return this.declarations.filter((declaration) => {
      if (!pattern.test(declaration.name.text)) return false;
      const role = roleOf(this.context.checker.getTypeAtLocation(declaration), schema);
      return (
        role === "document" ||
        (role === "lean" && declaration.getSourceFile().fileName === schema.location.file)
      );
    });
  }

  /** The document and model types that are built on these types or on this class, and add nothing which the schema lacks. */
  builtOn(
    known: TypeDeclaration[],
    schema: Schema,
    source: ts.ClassDeclaration | undefined,
  ): TypeDeclaration[] {
    const { fields, methods, statics, virtuals } = schema;
    const added = [...fields.filter(({ role }) => role), ...methods, ...statics, ...virtuals, { name: "id" }];
    const addsNothing = (declaration: TypeDeclaration): boolean =>
      known.includes(declaration) ||
      ownMembers(declaration).every((member) => added.some(({ name }) => name === memberName(member)));
    return this.declarations.filter((declaration) => {
      const { declarations, others } = constituentsOf([declaration], this.context);
      const isBuiltOn =
        declarations.some((each) => known.includes(each)) ||
        (source && others.some((each) => this.declarationOf(each) === source));
      if (known.includes(declaration) || !isBuiltOn) return false;
      const role = roleOf(this.context.checker.getTypeAtLocation(declaration), schema);
      const isPlain = others.every(
        (each) => !isReference(each) || !each.typeArguments || known.some((owner) => encloses(owner, each)),
      );
      return (role === "document" || role === "model") && isPlain && declarations.every(addsNothing);
    });
  }

  /** The class or the replaceable type that `User` or `typeof User` names. */
  private declarationOf(node: ts.Node): ts.Node | undefined {
    const { context } = this;
    const symbol = ts.isTypeQueryNode(node) ? targetOf(node.exprName, context) : referredBy(node, context);
    return symbol?.declarations?.find(ts.isClassDeclaration) ?? handWritten(symbol, context);
  }

  /** Replaces `Model<IUser>` and its like, and takes the type argument out of a look-up by `model<IUser>("User")`. */
  usageEdits(model: Model, known: ts.Node[], family: Family): Edit[] {
    const isKnown = (node: ts.Node | undefined): boolean => {
      const declaration = node && this.declarationOf(node);
      if (!declaration || !known.includes(declaration)) return false;
      // The generated types are made from the class's members, so using them in a member would be circular.
      return !ts.isClassDeclaration(declaration) || !encloses(declaration, node);
    };
    const isNamed = ({ arguments: [name] }: ts.CallExpression): boolean =>
      name !== undefined && ts.isStringLiteralLike(name) && name.text === model.name;
    return [
      ...this.generics
        .filter(({ node }) => isKnown(node.typeArguments?.[0]))
        .map(({ node, role }) => replacement(node, generated(family[role]))),
      ...this.lookUps
        .filter((call) => this.context.settings.augment && isNamed(call) && isKnown(call.typeArguments?.[0]))
        .map((call) => typeArguments(call, "")),
    ];
  }
}

/** `emitDecoratorMetadata` writes the class of a decorated member's type into the JavaScript. */
function isInMetadata(node: ts.Node, { program }: Context): boolean {
  if (!program.getCompilerOptions().emitDecoratorMetadata) return false;
  const owner = ts.isUnionTypeNode(node.parent) ? node.parent.parent : node.parent;
  const member = ts.isParameter(owner) ? owner.parent : owner;
  if (!ts.isClassElement(member)) return false;
  const decorated = [
    ts.isConstructorDeclaration(member) ? member.parent : member,
    ...(ts.isFunctionLike(member) ? member.parameters : []),
  ];
  return decorated.some((each) => ts.canHaveDecorators(each) && ts.getDecorators(each));
}
