const TYPE_ONLY =
  /^@(template|overload|type|this|typedef|callback|property|prop|async|function|method|static)\b/;
const TYPED = /^(@(?:param|arg|argument|returns?))\s*/;

/** A JavaScript member's doc comment less its types, which are now in the signature. */
export function withoutTypes(doc: string): string | undefined {
  const blocks = doc.split(/\n(?=@)/).flatMap((block) => {
    const [opening, tag] = TYPED.exec(block) ?? [];
    if (!opening || !tag) return TYPE_ONLY.test(block) ? [] : [block];
    const rest = afterBraces(block.slice(opening.length)).trim();
    if (tag.startsWith("@return")) return rest ? [`${tag} ${rest}`] : [];
    const [, name, description] = /^\[?([\w$.]+)(?:=[^\]]*)?\]?\s*([^]*)$/.exec(rest) ?? [];
    return description ? [`${tag} ${name} ${description}`] : [];
  });
  return blocks.join("\n").trim() || undefined;
}

function afterBraces(text: string): string {
  if (!text.startsWith("{") || text.startsWith("{@")) return text;
  let depth = 0;
  for (const { 0: brace, index } of text.matchAll(/[{}]/g)) {
    depth += brace === "{" ? 1 : -1;
    if (depth === 0) return text.slice(index + 1);
  }
  return text;
}
