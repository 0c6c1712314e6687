import { model, Schema } from "mongoose";
import type * as Gen from "../interfaces/mongoose.gen.js";
import { typeOf } from "../checks/exact.js";

function indexed<Data>(schema: Schema<Data>): void {
  schema.index({ litres: 1 });
}

function logged(schema: Schema, _options?: { level: number }): void {
  schema.post("save", () => {});
}

const tankSchema: Gen.TankSchema = new Schema({ litres: { type: Number, required: true } });
tankSchema.plugin(indexed);
tankSchema.plugin(logged, { level: 1 });
// @ts-expect-error
tankSchema.plugin(logged, { level: "high" });

tankSchema.methods = <Gen.TankMethods>{
  isFull(): boolean {
    typeOf(this.litres).is<number>();
    return this.litres > 99;
  },
};

tankSchema.statics = {
  async total(): Promise<number> {
    return await this.countDocuments();
  },
} as Gen.TankStatics;

tankSchema.query = <Gen.TankQueries>{
  empty() {
    return this.where({ litres: 0 });
  },
};

export const Tank = model<Gen.TankDocument, Gen.TankModel>("Tank", tankSchema);
