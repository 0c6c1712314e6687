import { withLosses, type Inlinings } from "../inlinings.js";
import type { TypedMember } from "../looseness.js";
import {
  plainText,
  spell,
  spellSignature,
  type Inlining,
  type Signature,
  type Spelling,
} from "../spelling.js";
import { NOT_INFERRED } from "../reasons.js";
import type { ProbedMember } from "./plan-probes.js";
import type { ProbeResults } from "./checker-input.js";

/** Keeps each written type, and fills in the rest from the checker's results. */
export function mergeTyping(
  { typed, expression, functions }: ProbedMember,
  results: ProbeResults,
): TypedMember {
  const { typing } = typed;
  const whole = expression && results.get(expression.id)?.typing;
  if (typing.kind === "value") {
    if (whole?.kind === "function") return { ...typed, typing: whole };
    return { ...typed, typing: { kind: "value", type: better(typing.type, whole?.type) } };
  }
  const signatures = typing.signatures.map((written, index) => {
    const found = results.get(functions[index]?.id ?? "")?.typing;
    return found?.kind === "function" && found.signatures[0] ? filled(written, found.signatures[0]) : written;
  });
  const losses = (list: Signature[]): number => list.flatMap((each) => spellSignature(each).losses).length;
  const isWrapperTyped = whole?.kind === "function" && losses(whole.signatures) <= losses(signatures);
  return { ...typed, typing: isWrapperTyped ? whole : { kind: "function", signatures } };
}

function filled(written: Signature, inferred: Signature): Signature {
  const parameters = written.parameters.map((parameter, index) => {
    const found = inferred.parameters[index];
    return found?.rest === parameter.rest
      ? { ...parameter, type: betterInput(parameter.type, found.type) }
      : parameter;
  });
  return {
    typeParameters: better(written.typeParameters, inferred.typeParameters),
    parameters,
    returns: better(written.returns, inferred.returns),
  };
}

/** An inferred `any` or `unknown` adds nothing, so the parameter keeps its written type and its warning. */
function betterInput(written: Spelling, inferred: Spelling): Spelling {
  return /^(any|unknown)(\[\])?$/.test(plainText(inferred)) ? written : better(written, inferred);
}

function better(written: Spelling, inferred: Spelling | undefined): Spelling {
  if (!written.open || !inferred || inferred.text.length === 0) return written;
  if (inferred.losses.length === 0) return inferred;
  // A reason that comes from the syntax names the missing type, so it is preferred.
  const reasons = written.losses.filter((loss) => loss !== NOT_INFERRED);
  const saysNothing = /^(Promise<)?(any|unknown)(\[\])?>?$/.test(plainText(written));
  return saysNothing ? { ...inferred, losses: reasons.length > 0 ? reasons : inferred.losses } : written;
}

export function mergeInlinings(written: Inlinings, results: ProbeResults): Map<string, Inlining> {
  const inlinings = [...results.values()].flatMap((result) => result?.inlinings ?? []);
  const isOpen = (id: string): boolean => withLosses(spell({ kind: "inlined", id }), written).open;
  return new Map([...written, ...inlinings.filter(([id]) => !written.has(id) || isOpen(id))]);
}
