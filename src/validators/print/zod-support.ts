const UNITS = "in UTF-16 code units, as Mongoose counts. Zod's own";

/** What the file declares for its own use, where it has a use for it. */
export const SUPPORT: Record<string, string> = {
  date: `/** Text that Mongoose casts to a date. */
const date = z.string().refine((text) => !Number.isNaN(Date.parse(text)), "Invalid date");`,
  notBefore: `const notBefore = (limit: string) =>
  z.refine<string>((text) => !(Date.parse(text) < Date.parse(limit)), \`Too early: expected \${limit} or later\`);`,
  notAfter: `const notAfter = (limit: string) =>
  z.refine<string>((text) => !(Date.parse(text) > Date.parse(limit)), \`Too late: expected \${limit} or earlier\`);`,
  minLength: `/** A length ${UNITS} \`min\` may count an emoji as one. */
const minLength = (limit: number) =>
  z.refine<string>((text) => text.length >= limit, \`Too short: expected at least \${limit} characters\`);`,
  maxLength: `/** A length ${UNITS} \`max\` may count an emoji as one. */
const maxLength = (limit: number) =>
  z.refine<string>((text) => text.length <= limit, \`Too long: expected at most \${limit} characters\`);`,
  withheld: `/** A key that the server manages. It is declared so that \`omit()\` and \`pick()\` can name it. */
const withheld = z.never().optional();`,
  dropping: `/**
 * The object, and any that is derived from it, drops these keys and dotted paths below them before it parses, unless
 * it declares one with a type. Zod refuses \`omit()\` after \`overwrite()\`, so this takes a subclass.
 */
function dropping<T>(keys: string[], object: T): T {
  const isTyped = (type: unknown): boolean =>
    type instanceof z.ZodOptional ? isTyped(type.unwrap()) : type instanceof z.ZodType && !(type instanceof z.ZodNever);
  const Body = z.core.$constructor<z.ZodObject>("Body", (body, definition) => {
    z.ZodObject.init(body, definition);
    const { parse } = body._zod;
    const isKept = ([key]: [string, unknown]) =>
      isTyped(body.shape[key]) || !(key.startsWith("$") || keys.includes(key.split(".")[0] ?? key));
    body._zod.parse = (payload, context) => {
      const { value } = payload;
      if (typeof value === "object" && value !== null && !Array.isArray(value))
        payload.value = Object.fromEntries(Object.entries(value).filter(isKept));
      return parse(payload, context);
    };
  });
  return new Body((object as z.ZodObject).def) as T;
}`,
  anyValue: `const anyValue = z.unknown().refine((value) => value !== null && value !== undefined, "Required");`,
};
