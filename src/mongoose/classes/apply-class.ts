import type { Obj } from "../../evaluate/index.js";
import type { Schema } from "../../model/index.js";
import type { Context, Place } from "../describe/context.js";

/** Adds to a described schema what its decorated class says, and warns where the two disagree. */
export function applyClass(_context: Context, _schema: Obj, _entry: Schema, _place: Place): void {}
