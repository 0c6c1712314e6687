import { ts } from "@ts-morph/common";
import type { Member } from "../../model/index.js";
import { insertion, type Edit } from "../rewriting/edits.js";
import { isEditable, nodeIn, type Context } from "./context.js";
import { portableType } from "./portable-type.js";

/** The generated signature is read from the function, so that gets the types which only its interface had. */
export function signatureEdits({ source }: Member, property: ts.Symbol, context: Context): Edit[] {
  const target = source?.function && nodeIn(source.function, context);
  const [stated, ...overloads] = context.checker
    .getNonNullableType(context.checker.getTypeOfSymbol(property))
    .getCallSignatures();
  const declaration = stated?.declaration;
  if (!target || !declaration || overloads.length > 0 || ts.isJSDocSignature(declaration)) return [];
  if (!ts.isFunctionExpression(target) && !ts.isMethodDeclaration(target)) return [];
  const file = target.getSourceFile().fileName;
  const isAnnotated = ts.isVariableDeclaration(target.parent) && target.parent.type;
  if (isAnnotated || declaration.typeParameters || !isEditable(file, context)) return [];

  const annotate = (position: number, type: ts.TypeNode | undefined, mark = ""): Edit[] => {
    const spelled = type && portableType(type, file, context);
    return spelled ? [insertion(target, position, `${mark}: ${spelled.text}`), ...spelled.exports] : [];
  };
  const isThis = ({ name }: ts.ParameterDeclaration): boolean => name.getText() === "this";
  const statedParameters = declaration.parameters.filter((each) => !isThis(each));
  const edits = target.parameters
    .filter((each) => !isThis(each))
    .flatMap((parameter, index) => {
      const model = statedParameters[index];
      if (!model || parameter.type || Boolean(parameter.dotDotDotToken) !== Boolean(model.dotDotDotToken))
        return [];
      const isOptional = model.questionToken && !parameter.questionToken && !parameter.initializer;
      return annotate((parameter.questionToken ?? parameter.name).end, model.type, isOptional ? "?" : "");
    });
  const closing = target.getChildren().find(({ kind }) => kind === ts.SyntaxKind.CloseParenToken);
  return target.type || !closing ? edits : [...edits, ...annotate(closing.end, declaration.type)];
}
