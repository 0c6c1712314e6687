import { model, Schema, type Types } from "mongoose";

export const Harbour = model(
  "Harbour",
  new Schema(
    {
      name: { type: String, required: true },
      berths: Number,
      parent: { type: Schema.Types.ObjectId, ref: "Harbour" },
    },
    { collection: "ports" },
  ),
);

export const Voyage = model(
  "Voyage",
  new Schema({
    cargo: { type: String, enum: ["salt", "tea"], required: true },
    tons: { type: Number, required: true, get: (tons: number): string => `${tons} t` },
    toll: Number,
    price: { type: Schema.Types.Decimal128, required: true },
    sailed: { type: Date, required: true },
    harbour: { type: Schema.Types.ObjectId, ref: "Harbour", required: true },
    crew: [new Schema({ name: { type: String, required: true }, age: Number }, { _id: false })],
    stores: { type: Map, of: Number, required: true },
    log: {},
  }),
);

export const Pilot = model(
  "Pilot",
  new Schema({
    badge: { type: String, required: true },
    pin: { type: String, required: true, select: false },
  }),
);

export const Vessel = model("Vessel", new Schema({ hull: { type: String, required: true } }));
export const Tug = Vessel.discriminator("Tug", new Schema({ pull: { type: Number, required: true } }));

export const Signal = model(
  "Signal",
  new Schema({ flag: { type: String, required: true } }, { strict: false }),
);

const tide = new Schema({ height: { type: Number, required: true } });
tide.pre("aggregate", function () {
  this.pipeline().push({ $count: "tides" });
});
export const Tide = model("Tide", tide);

export interface IBuoy {
  _id: Types.ObjectId;
  colour: string;
  depth: number;
}

export const Buoy = model<IBuoy>(
  "Buoy",
  new Schema<IBuoy>({ colour: { type: String, required: true }, depth: { type: Number, required: true } }),
);

export interface IBeacon extends IBuoy {
  range: number;
}

export const Beacon = model<IBeacon>(
  "Beacon",
  new Schema<IBeacon>({ colour: String, depth: Number, range: { type: Number, required: true } }),
);

/** It leaves out `maker`, and takes any further key. */
export interface IChart {
  [key: string]: any;
  sheet: number;
  edition: number;
  scale: number;
  sea: string;
  datum: string;
}

export const Chart = model<IChart>(
  "Chart",
  new Schema({ maker: String, sheet: Number, edition: Number, scale: Number, sea: String, datum: String }),
);
