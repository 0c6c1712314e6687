import type { HydratedDocument, HydratedDocumentFromSchema, InferSchemaType } from "mongoose";
import { Captain, Port, type captainSchema } from "../models/ferry.js";

// A document of Mongoose's own type stands for a generated one.
declare const fromSchema: HydratedDocumentFromSchema<typeof captainSchema>;
declare const hydrated: HydratedDocument<InferSchemaType<typeof captainSchema>>;
(await Captain.find()).push(fromSchema, hydrated);
await Captain.bulkSave([fromSchema]);
// @ts-expect-error: it is no port
(await Port.find()).push(fromSchema);
