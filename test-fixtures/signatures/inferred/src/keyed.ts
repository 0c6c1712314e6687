import type { Schema } from "mongoose";

export function keyed(schema: Schema, { prefix }: { prefix: string }): void {
  schema.methods.currentKey = function () {
    return this.key;
  };
  schema.statics.prefix = () => prefix;
}

export const stamped = (schema: Schema, since: Date) =>
  schema.method("since", function () {
    return since;
  });
