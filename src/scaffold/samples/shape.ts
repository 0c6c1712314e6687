import { isUsableMapKey } from "../names.js";
import { KIND, kindOfNumber, kindOfText, unwrap } from "./kinds.js";

/** These bound a shape's size, whatever the number of samples. */
const MAX_VALUES = 64;
const MAX_VALUE_LENGTH = 64;
const MAX_ID_KEYS = 32;
const MAX_RARE_KEYS = 200;
const MAX_KEYS = 1000;
const MAX_DEPTH = 32;

/** Keys that are data and not names: ObjectIds and hashes, UUIDs, dates, numbers, addresses, and ids with a prefix. */
export const ID_KEY =
  /^(?:[\da-f]{24,}|[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}|\d{4}-\d\d(?:-\d\d.*)?|-?\d+|\S+@\S+\.\w+|[a-z]+[_:-]?\d{3,}|(?=.*\d.*[a-z].*\d)[\w-]{14,})$/i;

/** All that has been seen at one path, across the samples. */
export class Shape {
  /** How many values there were, `null` aside. */
  count = 0;
  kinds = 0;
  hasNull = false;
  /** Whether one was `""` or empty bytes, which fail `required`, or `{}`, which Mongoose does not store. */
  hasEmpty = false;
  /** The first distinct strings, integers and ids, with how often each came. */
  values = new Map<string | number, number>();
  hasMoreValues = false;
  elements: Shape | undefined;
  objects = 0;
  fields = new Map<string, Shape>();
  /** Takes the place of `fields` once the keys have proved to be data. */
  entries: Shape | undefined;
  hasUnusableMapKey = false;
  private idKeys = 0;
  private widest = 0;

  constructor(private readonly depth: number = 0) {}

  add(value: unknown): void {
    if (value === null) this.hasNull = true;
    else if (typeof value === "string") this.addScalar(kindOfText(value), value);
    else if (typeof value === "number") this.addScalar(kindOfNumber(value), value);
    else if (typeof value === "boolean") this.addScalar(KIND.boolean);
    else if (this.depth > MAX_DEPTH) this.addScalar(KIND.other);
    else if (Array.isArray(value)) this.addArray(value);
    else this.addObject(value as Record<string, unknown>);
  }

  /** Turns the fields into entries if the keys, all told, are data. To be called when the samples have ended. */
  settle(): void {
    const { size } = this.fields;
    const shapes = [...this.fields.values()];
    const [onlyKey = ""] = this.fields.keys();
    // One short number may well be a name, as in `{ "200": … }`.
    const areIds = size > 0 && this.idKeys === size && (size > 1 || this.objects === 1 || onlyKey.length > 6);
    const uses = shapes.reduce((sum, { count }) => sum + count, 0);
    const areRare =
      size >= 20 && uses * 5 < size * this.objects && shapes.every(({ kinds }) => kinds === shapes[0]!.kinds);
    if (areIds || areRare || (size >= 5 && this.idKeys >= 0.8 * size)) this.collapse();
  }

  private addScalar(kind: number, value?: string | number): void {
    this.count++;
    this.kinds |= kind;
    if (value === "") this.hasEmpty = true;
    if (value !== undefined && !this.hasMoreValues) this.addValue(value, 1);
  }

  private addValue(value: string | number, times: number): void {
    const before = this.values.get(value);
    if (before === undefined && (this.values.size >= MAX_VALUES || String(value).length > MAX_VALUE_LENGTH)) {
      this.hasMoreValues = true;
    } else this.values.set(value, (before ?? 0) + times);
  }

  private addArray(array: unknown[]): void {
    this.addScalar(KIND.array);
    this.elements ??= new Shape(this.depth + 1);
    for (const element of array) this.elements.add(element);
  }

  private addObject(object: Record<string, unknown>): void {
    const keys = Object.keys(object);
    const wrapped = this.depth > 0 && keys[0]?.startsWith("$") ? unwrap(object, keys[0]) : undefined;
    if (wrapped) return this.addScalar(wrapped.kind, wrapped.value);
    this.addScalar(KIND.object);
    this.objects++;
    this.hasEmpty ||= keys.length === 0;
    this.widest = Math.max(this.widest, keys.length);
    for (const key of keys) (this.fields.get(key) ?? this.shapeFor(key)).add(object[key]);
  }

  private shapeFor(key: string): Shape {
    this.hasUnusableMapKey ||= !isUsableMapKey(key);
    if (this.depth > 0 && !this.entries && this.hasTooManyKeys()) this.collapse();
    if (this.entries) return this.entries;
    if (ID_KEY.test(key)) this.idKeys++;
    const shape = new Shape(this.depth + 1);
    this.fields.set(key, shape);
    return shape;
  }

  private hasTooManyKeys(): boolean {
    const { size } = this.fields;
    return (
      size >= MAX_KEYS ||
      (size >= MAX_RARE_KEYS && size > 8 * this.widest) ||
      (size >= MAX_ID_KEYS && this.idKeys === size)
    );
  }

  private collapse(): void {
    this.entries ??= new Shape(this.depth + 1);
    for (const shape of this.fields.values()) this.entries.absorb(shape);
    this.fields.clear();
  }

  private absorb(other: Shape): void {
    this.count += other.count;
    this.objects += other.objects;
    this.kinds |= other.kinds;
    this.hasNull ||= other.hasNull;
    this.hasEmpty ||= other.hasEmpty;
    this.hasMoreValues ||= other.hasMoreValues;
    this.hasUnusableMapKey ||= other.hasUnusableMapKey;
    this.widest = Math.max(this.widest, other.widest);
    for (const [value, times] of other.values) this.addValue(value, times);
    if (other.elements) (this.elements ??= new Shape(this.depth + 1)).absorb(other.elements);
    if (other.entries) {
      this.collapse();
      this.entries!.absorb(other.entries);
    }
    for (const [key, shape] of other.fields) (this.fields.get(key) ?? this.shapeFor(key)).absorb(shape);
  }
}
