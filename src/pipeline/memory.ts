import { DeclarationMemory } from "../emit/index.js";
import { SchemaMemory } from "../mongoose/index.js";
import { ParseCache } from "../project/index.js";
import { SignatureMemory } from "../signatures/index.js";
import { BlockFormatter } from "../format/index.js";

interface Saved {
  signatures: unknown;
  formatted: [string, string][];
}

/** What one build can pass on to the next. It saves time, and never changes a result. */
export class Memory {
  readonly trees = new ParseCache();
  readonly signatures: SignatureMemory;
  readonly formatter: BlockFormatter;
  /** These two only where another build will follow in the same process, since keeping track takes time. */
  readonly schemas: SchemaMemory | undefined;
  readonly declarations: DeclarationMemory | undefined;

  constructor(saved?: Saved, isLasting = false) {
    this.schemas = isLasting ? new SchemaMemory() : undefined;
    this.declarations = isLasting ? new DeclarationMemory() : undefined;
    this.signatures = saved ? SignatureMemory.from(saved.signatures) : new SignatureMemory();
    this.formatter = new BlockFormatter(saved?.formatted);
  }

  toJSON(): Saved {
    return { signatures: this.signatures.toJSON(), formatted: this.formatter.toJSON() };
  }
}
