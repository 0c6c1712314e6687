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
  anyValue: `const anyValue = z.unknown().refine((value) => value !== null && value !== undefined, "Required");`,
};
