import assert from "node:assert/strict";
import { test } from "node:test";
import { typeErrors } from "./typed-project.mjs";

const NESTJS = `
import { Module } from "@nestjs/common";
import { InjectModel, MongooseModule, Prop, Schema, SchemaFactory, Virtual } from "@nestjs/mongoose";
import mongoose, { Types, type Connection, type HydratedDocument, type Model } from "mongoose";
import { typeOf } from "./checks/exact.js";
import type { PortDocument, ShipDocument, ShipModel } from "./interfaces/mongoose.gen.js";

export enum Rig { Sloop = "sloop", Ketch = "ketch" }
interface Log<T> { entries: T[] }

@Schema() export class Port { @Prop({ required: true }) name!: string; }

@Schema({ timestamps: true })
export class Ship {
  @Prop({ required: true }) rig!: Rig;
  @Prop({ type: Object, required: true }) log!: Log<string>;
  @Prop() flags!: ("red" | "blue")[];
  @Prop({ type: Map, required: true }) crew!: Map<string, { rank: number }>;
  @Prop({ type: Date, default: Date.now }) seen!: Date | null;
  @Prop({ type: String, required: true, get: JSON.parse }) cargo!: { tons: number };
  @Prop({ type: mongoose.Schema.Types.ObjectId, ref: Port.name, required: true }) home!: Types.ObjectId;
  @Prop({ type: Types.ObjectId, ref: Port.name, required: true }) last!: Port;
  @Virtual({ get: () => JSON.parse("1") }) speed!: number;
  @Virtual({ options: { ref: Port.name, localField: "home", foreignField: "_id" } }) ports?: Port[];
}
const ShipSchema = SchemaFactory.createForClass(Ship);
const PortSchema = SchemaFactory.createForClass(Port);

export class Fleet {
  constructor(@InjectModel(Ship.name) private ships: ShipModel, @InjectModel(Ship.name) private asBefore: Model<Ship>) {}

  async generated() {
    const ship = await this.ships.findOne().orFail();
    typeOf(ship).is<ShipDocument>();
    typeOf(ship.rig).is<Rig>();
    typeOf(ship.log.entries).is<string[]>();
    typeOf(ship.flags[0]).is<"red" | "blue">();
    typeOf(ship.crew.get("a")).is<{ rank: number } | undefined>();
    typeOf(ship.seen).is<Date | null>();
    typeOf(ship.cargo).is<{ tons: number }>();
    typeOf(ship.speed).is<number>();
    typeOf(ship.createdAt).is<Date>();
    typeOf(ship.last).is<Types.ObjectId>();
    const populated = await this.ships.findOne().populate("home").populate("last").populate("ports").orFail();
    typeOf(populated.home).is<PortDocument | null>();
    typeOf(populated.last).is<PortDocument | null>();
    typeOf(populated.ports[0].name).is<string>();
    typeOf((await this.ships.findOne().lean().orFail()).cargo).is<string>();
  }

  async unchanged(connection: Connection) {
    const ship: HydratedDocument<Ship> = await this.asBefore.findOne().populate("home").orFail();
    typeOf(ship.last).is<Port>();
    typeOf(new (connection.model("Ship"))().rig).is<any>();
    typeOf(connection.models.Ship).is<Model<any>>();
    const made: Model<Ship> = connection.model("Ship", ShipSchema);
    return made;
  }
}

@Module({ imports: [MongooseModule.forFeature([{ name: Ship.name, schema: ShipSchema }, { name: Port.name, schema: PortSchema }])] })
export class FleetModule {}
`;

const TYPEGOOSE = `
import { getModelForClass, isDocument, prop, type DocumentType, type Ref, type ReturnModelType } from "@typegoose/typegoose";
import { TimeStamps } from "@typegoose/typegoose/lib/defaultClasses";
import type { Types } from "mongoose";
import { typeOf } from "./checks/exact.js";
import type { FarmDocument, HenModel } from "./interfaces/mongoose.gen.js";

export class Farm { @prop({ required: true }) name!: string; }
class Egg { @prop({ required: true }) grams!: number; }

export class Hen extends TimeStamps {
  @prop({ ref: () => Farm, required: true }) farm!: Ref<Farm>;
  @prop({ type: () => [Egg] }) eggs!: Egg[];
  get laid() { return this.eggs.length; }
  cluck(this: DocumentType<Hen>, times: number) { return this.id.repeat(times) as string; }
  static async flock(this: ReturnModelType<typeof Hen>): Promise<number> { return this.countDocuments(); }
}

export const Farms = getModelForClass(Farm);
const AsBefore: ReturnModelType<typeof Hen> = getModelForClass(Hen);
const Hens = AsBefore as unknown as HenModel;

export async function check() {
  const hen = await Hens.findOne().orFail();
  typeOf(hen.farm).is<Types.ObjectId>();
  typeOf(hen.eggs[0].grams).is<number>();
  typeOf(hen.laid).is<number>();
  typeOf(hen.cluck(2)).is<string>();
  typeOf(hen.updatedAt).is<Date>();
  typeOf(await Hens.flock()).is<number>();
  typeOf((await hen.populate("farm")).farm).is<FarmDocument | null>();
  const old: DocumentType<Hen> = await AsBefore.findOne().populate("farm").orFail();
  return isDocument(old.farm) && old.farm.name;
}
`;

test("injected and cast models have the generated types, and the others keep theirs", async () => {
  assert.deepEqual(await typeErrors({ "src/ships.ts": NESTJS, "src/hens.ts": TYPEGOOSE }), {
    errors: [],
    diagnostics: ["MT3004 Ship.flags", "MT3004 Ship.crew", "MT3006 Ship.last", "MT3004 Ship.last"],
  });
});
