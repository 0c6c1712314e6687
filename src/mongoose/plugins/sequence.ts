import type { PluginTarget } from "./target.js";

export function sequence(target: PluginTarget): void {
  const name = target.name("inc_field", "_id");
  if (!target.path(name)) target.field(name, "Number");
  // A save hook fills it, which `insertMany` and upserts do not run.
  target.mayFill(name);
  const done = "(error: Error | null, result?: mongoose.UpdateWriteOpResult) => void";
  target.functions("methods", {
    setNext: "(id: string, callback: (error: Error | null, document?: $document) => void): void",
  });
  target.functions("statics", {
    counterReset: [
      `(id: string, callback: ${done}): void`,
      `(id: string, reference: Record<string, unknown>, callback: ${done}): void`,
    ],
  });
}
