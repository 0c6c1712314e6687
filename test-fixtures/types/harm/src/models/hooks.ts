import { model, Schema } from "mongoose";

const pondSchema = new Schema({ depth: { type: Number, required: true }, fish: [String] });

pondSchema.methods.drain = function (): void {};
pondSchema.pre("save", function () {
  measure(this);
});
pondSchema.post("save", (pond) => void measure(pond));

export const Pond = model("Pond", pondSchema);

export function measure(pond: InstanceType<typeof Pond>): number {
  return pond.depth;
}
