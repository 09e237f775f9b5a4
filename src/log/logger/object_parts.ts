/** What an object is made of, for making a stand-in of it. */

import { treeOf } from "../../template/foreign_text.ts";
import { describeThrow } from "./error_text.ts";
import { isError, tagOf } from "./value_kinds.ts";

/** A property has a getter, or else a value. */
interface Property {
  readonly get?: (() => unknown) | undefined;
  readonly value: unknown;
  readonly enumerable?: boolean;
}

const OPAQUE = /^(?:Date|RegExp|Promise|Weak\w+|Number|Boolean|DataView|Temporal\..*)$/;
const APPENDABLE = /^(?:Headers|URLSearchParams|FormData)$/;

/** Whether an object has no members for a path to name. */
export function isOpaque(object: object): boolean {
  return treeOf(object) !== undefined ||
    (OPAQUE.test(tagOf(object)) && Object.keys(object).length === 0);
}

/** Whether an object is a built-in list of pairs, such as `Headers`, which is copied by `append`. */
export function isAppendable(object: object): object is Headers {
  return APPENDABLE.test(tagOf(object));
}

/** The items of a typed array, or the bytes of a buffer. */
export function numbersOf(object: object): Uint8Array | undefined {
  if (tagOf(object) === "ArrayBuffer") return new Uint8Array(object as ArrayBuffer);
  return ArrayBuffer.isView(object) && "length" in object ? object as Uint8Array : undefined;
}

/** An empty object of the same built-in kind as the given one. */
export function emptyLike(object: object): object {
  if (Array.isArray(object)) return [];
  if (isAppendable(object)) return new (object.constructor as typeof Headers)();
  if (object instanceof Map || tagOf(object) === "Map") return new Map();
  if (object instanceof Set || tagOf(object) === "Set") return new Set();
  return isError(object) ? new Error() : {};
}

/** Whether a prototype, of any realm, is that of a built-in whose methods work on a copy as they are. */
function isBuiltIn(prototype: object): boolean {
  return Object.getPrototypeOf(prototype) === null || Array.isArray(prototype) ||
    (Object.hasOwn(prototype, Symbol.toStringTag) && /^(?:Map|Set)$/.test(tagOf(prototype)));
}

/** Reads a property with care, since a proxy may give other values than it describes, or throw. */
function read(object: object, key: string | symbol): unknown {
  try {
    return Reflect.get(object, key);
  } catch (error) {
    return describeThrow(error);
  }
}

/** An object's own properties, and then those that it inherits, which are not enumerable. */
export function propertiesOf(object: object): Map<string | symbol, Property> {
  const properties = new Map<string | symbol, Property>();
  let holder = object;
  do {
    for (const key of Reflect.ownKeys(holder)) {
      if (properties.has(key) || (holder !== object && key === "constructor")) continue;
      const { get, enumerable = false } = Reflect.getOwnPropertyDescriptor(holder, key) ?? {};
      const value = get ? undefined : read(object, key);
      properties.set(key, { get, value, enumerable: enumerable && holder === object });
    }
    holder = Object.getPrototypeOf(holder);
  } while (holder && !isBuiltIn(holder));
  const toJSON = properties.has("toJSON") ? undefined : read(object, "toJSON");
  return typeof toJSON === "function" ? properties.set("toJSON", { value: toJSON }) : properties;
}
