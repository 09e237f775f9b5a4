/**
 * The words in which `schema.ts` declares memory. Each declaration gives its members their offsets,
 * and is itself the set of accessors for the TypeScript backend. `tools/assembly_script.ts` derives
 * the same accessors for WebAssembly, and `HostMemory` goes by the same members.
 */

import { integers } from "../../kernel/machine.ts";
import type { Address } from "./codes.ts";

/** What a member can be. Capitals keep these names apart from those of members. */
export interface Type {
  /** In bytes, or in bits for a member of a packed integer. */
  readonly SIZE: number;
  /** How a single value of four bytes is read. */
  readonly SCALAR?: "integer" | "boolean";
  /** What an array holds. */
  readonly ELEMENT?: Type;
}

/** A member that is read as a `Value`. `VALUE` exists only in the type. */
export interface Scalar<Value> extends Type {
  readonly SCALAR: "integer" | "boolean";
  readonly VALUE?: Value;
}

interface ArrayOf<Element extends Type> extends Type {
  readonly ELEMENT: Element;
}

export interface Member {
  readonly name: string;
  readonly offset: number;
  readonly type: Type;
}

export type Members = Readonly<Record<string, Type>>;

/** What a structure, a region and a packed integer say of themselves. */
export interface Declaration<Declared extends Members = Members> extends Type {
  readonly KIND: "struct" | "region" | "packed";
  readonly MEMBERS: readonly Member[];
  /** The address of a region. */
  readonly START?: Address;
  /** Exists only in the type. */
  readonly DECLARED?: Declared;
}

/** What reading a member gives: its value, or the address of anything larger. */
type Read<T> = T extends ArrayOf<infer Element> ? Read<Element>
  : T extends Scalar<infer Value> ? Value
  : Address;
type Index<T> = T extends ArrayOf<Type> ? [index: number] : [];
/** The name of a member's setter, if it is a scalar or an array of them. */
type Setter<Name, T, Verb extends string = "set"> = T extends
  Scalar<unknown> | ArrayOf<Scalar<unknown>> ? `${Verb}${Capitalize<Name & string>}`
  : never;

export type Struct<M extends Members> =
  & Declaration<M>
  & { readonly [Name in keyof M]: (at: Address, ...index: Index<M[Name]>) => Read<M[Name]> }
  & {
    readonly [Name in keyof M as Setter<Name, M[Name]>]: (
      ...given: [at: Address, ...Index<M[Name]>, value: Read<M[Name]>]
    ) => void;
  };

export type Region<M extends Members> =
  & Declaration<M>
  & { readonly START: Address; readonly END: Address }
  & {
    -readonly [Name in keyof M]: M[Name] extends ArrayOf<Type> ? (index: number) => Read<M[Name]>
      : Read<M[Name]>;
  }
  & {
    readonly [Name in keyof M as M[Name] extends ArrayOf<Type> ? Setter<Name, M[Name]> : never]: (
      index: number,
      value: Read<M[Name]>,
    ) => void;
  };

export type Packed<M extends Members> =
  & Declaration<M>
  & { readonly [Name in keyof M]: (packed: number) => Read<M[Name]> }
  & {
    readonly [Name in keyof M as Setter<Name, M[Name], "with">]: (
      packed: number,
      value: Read<M[Name]>,
    ) => number;
  };

/** Four bytes that hold a number, an address or a member of an enum. */
export function integer<Value extends number = number>(): Scalar<Value> {
  return { SIZE: 4, SCALAR: "integer" };
}

export const boolean: Scalar<boolean> = { SIZE: 4, SCALAR: "boolean" };

/** So many bits of a packed integer. */
export function bits<Value extends number = number>(count: number): Scalar<Value> {
  return { SIZE: count, SCALAR: "integer" };
}

/** Room for so many bytes. As a last member, `bytes(0)` gives the address after the structure. */
export function bytes(count: number): Type {
  return { SIZE: count + 3 & ~3 };
}

export function arrayOf<Element extends Type>(element: Element, count: number): ArrayOf<Element> {
  return { SIZE: element.SIZE * count, ELEMENT: element };
}

export function setterName(member: string, verb = "set"): string {
  // The first `toUpperCase` would load Unicode's tables.
  return verb + String.fromCharCode(member.charCodeAt(0) & ~0x20) + member.slice(1);
}

/** Lays members out one after another. */
function layOut(members: Members): { SIZE: number; MEMBERS: Member[] } {
  let size = 0;
  const placed = Object.entries(members).map(([name, type]) => {
    return { name, type, offset: (size += type.SIZE) - type.SIZE };
  });
  return { SIZE: size, MEMBERS: placed };
}

type Accessor = (...given: never[]) => unknown;

/** The getter of a structure's member, and its setter if it has one. */
function accessorsOf({ offset, type: { SCALAR, ELEMENT } }: Member): [Accessor, Accessor?] {
  const words = integers, stride = ELEMENT?.SIZE ?? 0;
  if (ELEMENT?.SCALAR) {
    return [
      (at: Address, index: number) => words[(at + offset >> 2) + index],
      (at: Address, index: number, value: number) =>
        void (words[(at + offset >> 2) + index] = value),
    ];
  }
  if (ELEMENT) return [(at: Address, index: number) => at + offset + index * stride | 0];
  if (!SCALAR) return [(at: Address) => at + offset | 0];
  return SCALAR === "boolean"
    ? [
      (at: Address) => words[at + offset >> 2] !== 0,
      (at: Address, value: boolean) => void (words[at + offset >> 2] = value ? 1 : 0),
    ]
    : [
      (at: Address) => words[at + offset >> 2],
      (at: Address, value: number) => void (words[at + offset >> 2] = value),
    ];
}

/** A structure of which there are many: `Field.type(field)`, `Field.setType(field, type)`. */
export function struct<M extends Members>(members: M): Struct<M> {
  const layout = layOut(members);
  const accessors = layout.MEMBERS.flatMap((member) => {
    const [get, set] = accessorsOf(member);
    return [[member.name, get], [setterName(member.name), set]];
  });
  return { ...Object.fromEntries(accessors), ...layout, KIND: "struct" };
}

/** Several numbers in one integer: `Level.rank(level)`, `Level.withRank(level, rank)`. */
export function packed<M extends Members>(members: M): Packed<M> {
  const layout = layOut(members);
  if (layout.SIZE > 31) throw new RangeError(`Cannot pack ${layout.SIZE} bits into an integer`);
  const accessors = layout.MEMBERS.flatMap(({ name, offset, type }) => {
    const mask = 2 ** type.SIZE - 1;
    const replace = (all: number, value: number): number =>
      all & ~(mask << offset) | value << offset;
    return [[name, (all: number) => all >> offset & mask], [setterName(name, "with"), replace]];
  });
  return { ...Object.fromEntries(accessors), ...layout, KIND: "packed" };
}

/** The properties by which a member of the region at `start` is read and written. */
function propertiesOf(start: Address, { name, offset, type }: Member): PropertyDescriptorMap {
  const words = integers,
    address = start + offset,
    word = address >> 2,
    stride = type.ELEMENT?.SIZE ?? 0;
  if (type.ELEMENT?.SCALAR) {
    return {
      [name]: { value: (index: number) => words[word + index] },
      [setterName(name)]: { value: (index: number, value: number) => words[word + index] = value },
    };
  }
  if (!type.SCALAR) {
    return {
      [name]: { value: type.ELEMENT ? (index: number) => address + index * stride | 0 : address },
    };
  }
  const property = type.SCALAR === "boolean"
    ? { get: () => words[word] !== 0, set: (value: boolean) => words[word] = value ? 1 : 0 }
    : { get: () => words[word], set: (value: number) => words[word] = value };
  return { [name]: property };
}

/** A stretch of memory that is handed out from its start, so that no two regions can overlap. */
export class Space {
  #free: Address;
  readonly #end: Address;

  constructor(start: Address, end: Address) {
    this.#free = start;
    this.#end = end;
  }

  /** A structure of which there is one, read and written as an object: `entry.level = level`. */
  region<M extends Members>(members: M): Region<M> {
    const layout = layOut(members), START = this.#free, END = this.#free += layout.SIZE;
    if (END > this.#end) throw new RangeError(`Cannot place ${Object.keys(members)}: no room`);
    const region = { ...layout, KIND: "region", START, END };
    for (const member of layout.MEMBERS) {
      Object.defineProperties(region, propertiesOf(START, member));
    }
    return region as unknown as Region<M>;
  }
}
