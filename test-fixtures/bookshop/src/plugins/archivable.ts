import type { Schema } from "mongoose";

export function archivable(schema: Schema, { field = "archivedAt" } = {}): void {
  schema.add({ [field]: Date });
  schema.methods.archive = function (): void {
    this.set(field, new Date());
  };
}
