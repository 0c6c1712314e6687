import type { Settings } from "../config/index.js";

/** Whether the project's Mongoose is at least this version. A minor that is not known is its major's last. */
export function hasMongoose(
  { mongooseMajor, mongooseVersion }: Settings,
  major: number,
  minor: number,
): boolean {
  return mongooseMajor > major || (mongooseMajor === major && (mongooseVersion?.[1] ?? Infinity) >= minor);
}
