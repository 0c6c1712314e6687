import { model, Schema } from "mongoose";
import { keyed } from "./keyed.js";

export function loadAuthor(greeting: { text: string }) {
  const schema = new Schema({ key: { type: Number, required: true }, born: { type: Date, required: true } });

  class AuthorClass {
    declare born: Date;

    get year() {
      return this.born.getFullYear();
    }

    greet() {
      return [greeting.text, this.year];
    }
  }

  schema.loadClass(AuthorClass);
  schema.plugin(keyed, { prefix: "author" });
  return model("Author", schema);
}
