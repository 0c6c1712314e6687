import { ts } from "@ts-morph/common";
import { isJavaScript } from "../../files/index.js";
import { type Declared, type References, type Referent, isJSDocAlias, namedBy } from "../../names/index.js";
import { isTypeDeclaration, nameOf } from "../../project/index.js";
import { TOO_DEEP } from "../reasons.js";
import { dotted, exportedBy, forChecker, globalName, grouped, loose, plainText, spell } from "../spelling.js";
import type { Inlining, Spelling } from "../spelling.js";
import { enumMembers, inliningId, writeDeclaration } from "./declarations.js";
import { isThisType } from "./parameters.js";
import { writeType, type Place } from "./type-writer.js";

interface Named {
  spelling: Spelling;
  /** False if the spelling replaces the reference together with its type arguments. */
  takesArguments: boolean;
}

/** Spells each name in a written type for the output, and collects the declarations that must be inlined. */
export class TypeNames {
  readonly inlinings = new Map<string, Inlining>();
  /** JSDoc tags that name a missing type. Probes omit them, or the checker would use a variable of that name. */
  readonly unresolvedTags = new Set<ts.Node>();
  private readonly constraints = new Set<ts.Node>();

  constructor(
    readonly references: References,
    private readonly isGenerated: (name: string) => boolean,
    /** Whether to name the types of a package that is not installed, as the user's own code does. */
    private readonly trustsImports = false,
  ) {}

  spell(referent: Referent, at: ts.Node, place: Place, isValue: boolean): Named {
    const prefix = isValue ? "typeof " : "";
    const inJSDoc = isJavaScript(at.getSourceFile().fileName);
    // In JSDoc, `ObjectId` means the value's type, even where the name is undeclared or is the SchemaType.
    if (
      inJSDoc &&
      referent.kind !== "declared" &&
      ["ObjectId", "ObjectID"].includes(namedBy(at)?.at(-1) ?? "")
    ) {
      return whole(exportedBy("mongoose", ["Types", "ObjectId"]));
    }
    switch (referent.kind) {
      case "global":
        return head(spell(prefix, globalName(referent.path[0] ?? ""), dotted(referent.path.slice(1))));
      case "generated": {
        const name = referent.path.join(".");
        if (this.isGenerated(name)) return head(spell(prefix, { kind: "generated", name }));
        return whole(loose(`the generated file has no type named ${name}`));
      }
      case "package": {
        // Nothing checks JSDoc: the name may not exist, or may lack its type arguments.
        if (inJSDoc) return unnamable(at);
        const { specifier, path } = referent;
        const isMongoose = specifier === "mongoose" && path[0] === "default" && path.length > 1;
        return head(spell(prefix, fromPackage(specifier, isMongoose ? path.slice(1) : path)));
      }
      case "declared":
        return this.declared(referent, at, place, prefix);
      case "opaque":
        return unnamable(at);
      case "missing":
        if (this.trustsImports && referent.package && !referent.package.specifier.startsWith("."))
          return head(spell(prefix, fromPackage(referent.package.specifier, referent.package.path)));
        this.unresolvedTags.add(
          ts.findAncestor(at, ({ parent }) => parent !== undefined && ts.isJSDoc(parent)) ?? at,
        );
        return whole(isValue ? forChecker(loose(referent.reason)) : loose(referent.reason));
    }
  }

  private declared(
    { declarations, rest, through }: Declared,
    at: ts.Node,
    place: Place,
    prefix: string,
  ): Named {
    const [declaration] = declarations;
    const name = nameOf(declaration) ?? "";
    const isBound = ts.isTypeParameterDeclaration(declaration) || ts.isParameter(declaration);
    if (place.self && isThisType(declaration, place.root))
      return whole(spell({ kind: "owner", role: place.self }));
    if (isBound && isWithin(declaration, place.root, at)) {
      // `T["id"]` would not compile if the constraint of `T` became `unknown`, so `T` is dropped too.
      const bound = ts.isTypeParameterDeclaration(declaration)
        ? this.constraintOf(declaration, place)
        : undefined;
      const isLost = bound !== undefined && bound.losses.length > 0 && plainText(bound) === "unknown";
      return isLost ? whole(bound) : head(spell(prefix, name, dotted(rest)));
    }
    if (ts.isTypeParameterDeclaration(declaration)) return whole(this.outerParameter(declaration, place));
    const missing = !this.trustsImports && this.references.missingBehind(declaration);
    if (missing) return whole(loose(missing));
    if (through) return head(spell(prefix, fromPackage(through.specifier, through.path)));

    const exported = this.references.importableAs(declaration, name);
    if (exported !== undefined) {
      const from = { file: declaration.getSourceFile().fileName };
      const local = exported === name ? {} : { localName: name };
      return head(spell(prefix, { kind: "import", from, name: exported, ...local }, dotted(rest)));
    }
    if (prefix) return unnamable(at);
    if (ts.isEnumDeclaration(declaration) && rest.length > 0) {
      const value = enumMembers(declaration)?.get(rest.join("."));
      return value === undefined ? unnamable(at) : whole(spell(value));
    }
    const canInline = ts.isEnumDeclaration(declaration)
      ? enumMembers(declaration)
      : declarations.every(isTypeOnly);
    return canInline && rest.length === 0 ? head(this.inline(declarations)) : unnamable(at);
  }

  /** A type parameter of an enclosing function or class is out of scope in the output, so its constraint is used. */
  private outerParameter(declaration: ts.TypeParameterDeclaration, place: Place): Spelling {
    const constraint = this.constraintOf(declaration, place);
    return constraint
      ? grouped(constraint)
      : loose(`${declaration.name.text} is a type parameter of the code round it`);
  }

  private constraintOf(declaration: ts.TypeParameterDeclaration, place: Place): Spelling | undefined {
    const constraint = ts.getEffectiveConstraintOfTypeParameter(declaration);
    if (!constraint || this.constraints.has(declaration)) return undefined;
    this.constraints.add(declaration);
    const written = writeType(constraint, place, this);
    this.constraints.delete(declaration);
    return written;
  }

  private inline(declarations: Declared["declarations"]): Spelling {
    const id = inliningId(declarations[0], this.references.settings.root);
    if (!this.inlinings.has(id)) {
      // A placeholder, so that a recursive type finds itself. It remains only if the next line overflows the stack.
      const name = nameOf(declarations[0]) ?? "";
      this.inlinings.set(id, { name, keyword: "type", body: spell(" = ", loose(TOO_DEEP), ";") });
      this.inlinings.set(id, writeDeclaration(declarations, this));
    }
    return spell({ kind: "inlined", id });
  }
}

function fromPackage(specifier: string, path: string[]): Spelling {
  if (path[0] !== "default") return exportedBy(specifier, path);
  const localName = specifier
    .replace(/^.*[/:]/, "")
    .replace(/(^|\W+)(\w)/g, (_, __, letter: string) => letter.toUpperCase());
  return spell(
    { kind: "import", from: { package: specifier }, name: "default", localName },
    dotted(path.slice(1)),
  );
}

function isTypeOnly(node: ts.Node): boolean {
  return isTypeDeclaration(node) || isJSDocAlias(node);
}

/** A `@template` is in the comment that uses it, which may stand above the function's statement. */
function isWithin(declaration: ts.Node, root: ts.Node, user: ts.Node): boolean {
  const comment = ts.findAncestor(user, ts.isJSDoc);
  return ts.findAncestor(declaration, (node) => node === root || node === comment) !== undefined;
}

function head(spelling: Spelling): Named {
  return { spelling, takesArguments: true };
}

function whole(spelling: Spelling): Named {
  return { spelling, takesArguments: false };
}

function unnamable(at: ts.Node): Named {
  return whole(
    forChecker(loose(`${at.getText().replace(/\s*<[^]*/, "")} cannot be named from the generated file`)),
  );
}
