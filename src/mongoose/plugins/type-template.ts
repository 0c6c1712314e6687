import type { OwnerRole, TypeName, TypeText } from "../../model/index.js";

const NAME =
  /(\$(?:lean|document|model|query)\b|mongoose\.\w+|#\w+|\b(?:Promise|Partial|Record|Error|Date)\b)/;

export function inlinedId(name: string): string {
  return `plugin:${name}`;
}

/** A type as a built-in description writes it: `$document` is the schema's, and `#Name` is declared beside it. */
export function fromTemplate(template: string): TypeText {
  return template
    .split(NAME)
    .map((part, index): string | TypeName => {
      if (index % 2 === 0) return part;
      if (part.startsWith("$")) return { kind: "owner", role: part.slice(1) as OwnerRole };
      if (part.startsWith("#")) return { kind: "inlined", id: inlinedId(part.slice(1)) };
      if (!part.startsWith("mongoose.")) return { kind: "global", name: part };
      return { kind: "import", from: { package: "mongoose" }, name: part.slice("mongoose.".length) };
    })
    .filter((part) => part !== "");
}
