import { ts } from "@ts-morph/common";
import type { Member, SourceRange } from "../../model/index.js";
import { insertion, replacement, type Edit } from "../rewriting/edits.js";
import { isEditable, nodeIn, presentTypeOf, type Context } from "./context.js";
import { portableType } from "./portable-type.js";

/**
 * Copies an interface's parameter and return types to the function, from which the generated signature is read. In the
 * mode `replaced` they also overwrite the function's own, since callers were checked against the interface.
 */
export function signatureEdits(
  { source }: Member,
  property: ts.Symbol,
  mode: "filled" | "replaced",
  context: Context,
): Edit[] {
  const target = source?.function && nodeIn(source.function, context);
  const [stated, ...overloads] = presentTypeOf(property, context).getCallSignatures();
  const declaration = stated?.declaration;
  if (!target || !declaration || overloads.length > 0 || ts.isJSDocSignature(declaration)) return [];
  if (!ts.isFunctionExpression(target) && !ts.isMethodDeclaration(target)) return [];
  const file = target.getSourceFile().fileName;
  const isAnnotated = ts.isVariableDeclaration(target.parent) && target.parent.type;
  if (isAnnotated || declaration.typeParameters) return [];
  if (isShared(source?.function, context) || !isEditable(file, context)) return [];

  const annotate = (
    position: number,
    own: ts.TypeNode | undefined,
    type: ts.TypeNode | undefined,
  ): Edit[] => {
    const spelled = type && (!own || mode === "replaced") && portableType(type, file, context);
    if (!spelled || spelled.text === own?.getText()) return [];
    return [
      own ? replacement(own, spelled.text) : insertion(target, position, `: ${spelled.text}`),
      ...spelled.exports,
    ];
  };
  const statedParameters = parametersOf(declaration);
  const edits = parametersOf(target).flatMap((own, index) => {
    const wanted = statedParameters[index];
    if (!wanted || Boolean(own.dotDotDotToken) !== Boolean(wanted.dotDotDotToken)) return [];
    // `limit = 10` is a number already.
    if (own.initializer && !own.type && wanted.type && ts.isToken(wanted.type)) return [];
    const lacksMark = wanted.questionToken && !own.questionToken && !own.initializer;
    const mark = lacksMark && (!own.type || mode === "replaced") ? [insertion(own, own.name.end, "?")] : [];
    return [...mark, ...annotate((own.questionToken ?? own.name).end, own.type, wanted.type)];
  });
  const closing = target.getChildren().find(({ kind }) => kind === ts.SyntaxKind.CloseParenToken);
  return closing ? [...edits, ...annotate(closing.end, target.type, declaration.type)] : edits;
}

function parametersOf({ parameters }: ts.SignatureDeclaration): ts.ParameterDeclaration[] {
  return parameters.filter(({ name }) => name.getText() !== "this");
}

/** Whether several schemas have this function, as through a plugin. One schema's interface must not retype it. */
function isShared(range: SourceRange | undefined, { model }: Context): boolean {
  const users = [...model.schemas.values()].filter(({ methods, statics, queries }) =>
    [...methods, ...statics, ...queries].some(
      ({ source }) => source?.function?.file === range?.file && source?.function?.start === range?.start,
    ),
  );
  return users.filter(({ id }) => !model.models.some(({ base, schema }) => base && schema === id)).length > 1;
}
