import mongoose from "mongoose";
import type * as Gen from "../interfaces/mongoose.gen.js";
import { typeOf } from "./exact.js";

const Song = mongoose.model("Song");
typeOf(await Song.find().lean()).is<Gen.Song[]>();
typeOf((await Song.find().lean({ virtuals: true }))[0].minutes).is<number>();
typeOf((await Song.findOne().orFail().lean({ virtuals: true }).populate("cover")).cover?.minutes).is<
  number | undefined
>();
// @ts-expect-error
(await Song.find().lean())[0].minutes;

const song = await Song.findOne().orFail();
typeOf(song.original).is<Gen.SongDocument | null>();
typeOf((await Song.findOne().orFail().lean()).original).is<mongoose.Types.ObjectId>();
song.original = song._id;
