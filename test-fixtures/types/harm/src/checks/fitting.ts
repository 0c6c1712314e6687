import mongoose, { type Connection, type HydratedDocument, type Model } from "mongoose";
import type * as Gen from "../interfaces/mongoose.gen.js";
import { Garden, gardensOf, Keeper } from "../models/garden.js";
import { measure, Pond } from "../models/hooks.js";
import { Tank } from "../models/members.js";
import * as Stated from "../models/stated.js";
import { typeOf } from "./exact.js";

class Store<Data> {
  constructor(readonly source: Model<Data>) {}

  first() {
    return this.source.findOne().orFail().exec();
  }
}

Keeper satisfies Model<{ name: string }>;
Garden satisfies Model<{ name: string; herbs: string[] }>;
new Garden() satisfies HydratedDocument<{ name: string; herbs: string[] }>;
(await new Store(Garden).first()).beds.id("a");
// @ts-expect-error
Keeper satisfies Model<{ name: number }>;

typeOf(new Stated.Posters().own()).is<1>();
typeOf(new Stated.Flyers().pages).is<number | undefined>();
typeOf(new Stated.Signs().own()).is<1>();
typeOf(mongoose.models.Poster).is<Model<Stated.Poster>>();
typeOf(mongoose.models.Banner).is<Model<Stated.Poster>>();
typeOf(new Stated.Labels().title).is<string>();
new Stated.ShortEntries().short?.length;
new Stated.LongEntries().long?.toFixed();

declare const tenant: Connection;
typeOf(tenant.models.Garden).is<Gen.GardenModel>();
typeOf(tenant.models.Unheard).is<Model<any>>();

typeOf(new Tank().isFull()).is<boolean>();
typeOf(await Tank.findOne().empty()).is<Gen.TankDocument | null>();

typeOf(new Pond()).is<Gen.PondDocument>();
measure(new Pond());

gardensOf(tenant).largest();
