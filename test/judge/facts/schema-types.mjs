/* Mongoose's majors keep the parts of a SchemaType under different names. */

export function elementOf(type) {
  if (type.$isSchemaMap) return type.$__schemaType;
  if (type.$isMongooseDocumentArray)
    return { instance: "Embedded", schema: type.schema, options: {}, holder: type };
  if (type.instance !== "Array") return undefined;
  return type.embeddedSchemaType ?? type.caster ?? { instance: "Mixed", options: {} };
}

export function innermost(type) {
  const element = elementOf(type);
  return element ? innermost(element) : type;
}

/** The class of the subdocuments that an innermost type holds. */
export function documentClassOf(type) {
  if (type.instance !== "Embedded") return undefined;
  const { Constructor, casterConstructor, caster } = type.holder ?? type;
  return Constructor ?? casterConstructor ?? caster;
}

export function nameOf({ instance }) {
  return { ObjectID: "ObjectId", Embedded: "subdocument" }[instance] ?? instance;
}

/** A value for the path in which `value` is the one innermost element. */
export function wrap(type, value) {
  const element = elementOf(type);
  if (!element) return value;
  return type.$isSchemaMap ? { key: wrap(element, value) } : [wrap(element, value)];
}

export function pathsOf(schema) {
  return Object.entries(schema.paths).filter(([name]) => !name.includes("$*"));
}
