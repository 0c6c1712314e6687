import { model, Schema } from "mongoose";

class Trackable {
  track(code: string): URL;
  track(code: string[]): URL[];
  track(code: string | string[]): URL | URL[] {
    return new URL(String(code));
  }
}

class ParcelClass extends Trackable {
  declare grams: number;

  get kilograms(): number {
    return this.grams / 1000;
  }

  weigh(grams: number): this {
    this.grams = grams;
    return this;
  }

  static async heaviest(limit = 3): Promise<number[]> {
    return [limit];
  }
}

const schema = new Schema({ grams: { type: Number, required: true } });
schema.loadClass(ParcelClass);

export const Parcel = model("Parcel", schema);
