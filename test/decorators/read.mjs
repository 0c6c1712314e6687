import { outlined } from "../support/outline.mjs";

export const NEST = `import { Module } from "@nestjs/common";
import { DefinitionsFactory, MongooseModule, Prop, raw, Schema, SchemaFactory } from "@nestjs/mongoose";
import mongoose, { Types } from "mongoose";
`;

export const TYPEGOOSE = `import { buildSchema, getModelForClass, modelOptions, prop, Ref, Severity } from "@typegoose/typegoose";\n`;

/** The outlines of a project's models, less the method that Typegoose gives to all, and its warnings. */
export function read(files, options) {
  const { models, ...rest } = outlined(files, options);
  const shown = Object.entries(models).map(([name, text]) => [
    name,
    text.replace(", method typegooseName", ""),
  ]);
  return { ...rest, models: Object.fromEntries(shown) };
}

/** Compares the models, and the warnings, of which there are none unless they are given. */
export function outlines(files, options) {
  const { models, warnings } = read(files, options);
  return warnings.length > 0 ? { models, warnings } : models;
}
