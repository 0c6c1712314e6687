import { withLosses, type Inlinings } from "../inlinings.js";
import type { Outcome } from "../looseness.js";
import {
  plainText,
  spell,
  spellSignature,
  type Inlining,
  type Signature,
  type Spelling,
} from "../spelling.js";
import { NOT_INFERRED } from "../reasons.js";
import type { Inquiry } from "./inquiries.js";
import type { Answers } from "./question.js";

/** What is written is kept wherever it can be; the checker fills in the rest. */
export function answeredOutcome({ outcome, expression, functions }: Inquiry, answers: Answers): Outcome {
  const { reading } = outcome;
  const whole = expression && answers.get(expression.id)?.reading;
  if (reading.kind === "value") {
    if (whole?.kind === "function") return { ...outcome, reading: whole };
    return { ...outcome, reading: { kind: "value", type: better(reading.type, whole?.type) } };
  }
  const signatures = reading.signatures.map((written, index) => {
    const found = answers.get(functions[index]?.id ?? "")?.reading;
    return found?.kind === "function" && found.signatures[0] ? filled(written, found.signatures[0]) : written;
  });
  const losses = (list: Signature[]): number => list.flatMap((each) => spellSignature(each).losses).length;
  const isWrapperTyped = whole?.kind === "function" && losses(whole.signatures) <= losses(signatures);
  return { ...outcome, reading: isWrapperTyped ? whole : { kind: "function", signatures } };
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

/** A parameter that the checker, too, finds to be `any` is as untyped as before. */
function betterInput(written: Spelling, inferred: Spelling): Spelling {
  return /^(any|unknown)(\[\])?$/.test(plainText(inferred)) ? written : better(written, inferred);
}

function better(written: Spelling, inferred: Spelling | undefined): Spelling {
  if (!written.open || !inferred || inferred.text.length === 0) return written;
  if (inferred.losses.length === 0) return inferred;
  // What was written knows the name that is at fault.
  const reasons = written.losses.filter((loss) => loss !== NOT_INFERRED);
  const saysNothing = /^(Promise<)?(any|unknown)(\[\])?>?$/.test(plainText(written));
  return saysNothing ? { ...inferred, losses: reasons.length > 0 ? reasons : inferred.losses } : written;
}

export function answeredInlinings(written: Inlinings, answers: Answers): Map<string, Inlining> {
  const inlinings = [...answers.values()].flatMap((answer) => answer?.inlinings ?? []);
  const isOpen = (id: string): boolean => withLosses(spell({ kind: "inlined", id }), written).open;
  return new Map([...written, ...inlinings.filter(([id]) => !written.has(id) || isOpen(id))]);
}
