import { ts } from "@ts-morph/common";
import type { Member, SourceRange } from "../../model/index.js";
import { insertion, replacement, type Edit } from "../rewriting/edits.js";
import { isEditable, nodeIn, type Context } from "./context.js";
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
  const [stated, ...overloads] = context.checker
    .getNonNullableType(context.checker.getTypeOfSymbol(property))
    .getCallSignatures();
  const declaration = stated?.declaration;
  if (!target || !declaration || overloads.length > 0 || ts.isJSDocSignature(declaration)) return [];
  if (!ts.isFunctionExpression(target) && !ts.isMethodDeclaration(target)) return [];
  const file = target.getSourceFile().fileName;
  const isAnnotated = ts.isVariableDeclaration(target.parent) && target.parent.type;
  if (
    isAnnotated ||
    isShared(source?.function, context) ||
    declaration.typeParameters ||
    !isEditable(file, context)
  )
    return [];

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
  const isThis = ({ name }: ts.ParameterDeclaration): boolean => name.getText() === "this";
  const statedParameters = declaration.parameters.filter((each) => !isThis(each));
  const edits = target.parameters
    .filter((each) => !isThis(each))
    .flatMap((parameter, index) => {
      const model = statedParameters[index];
      if (
        !model ||
        (parameter.initializer && !parameter.type && model.type && ts.isToken(model.type)) ||
        Boolean(parameter.dotDotDotToken) !== Boolean(model.dotDotDotToken)
      )
        return [];
      const isOptional = model.questionToken && !parameter.questionToken && !parameter.initializer;
      const mark =
        isOptional && (!parameter.type || mode === "replaced")
          ? [insertion(target, parameter.name.end, "?")]
          : [];
      return [
        ...mark,
        ...annotate((parameter.questionToken ?? parameter.name).end, parameter.type, model.type),
      ];
    });
  const closing = target.getChildren().find(({ kind }) => kind === ts.SyntaxKind.CloseParenToken);
  return closing ? [...edits, ...annotate(closing.end, target.type, declaration.type)] : edits;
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
