import { SCRATCH, SESSION } from "../../kernel/kernel_memory.ts";
import type { Extras, LogStreamOptions } from "../log_options.ts";
import type { Watcher } from "../noticing/evidence.ts";
import type { Address } from "./codes.ts";
import type { Declaration, Members, Scalar, Type } from "./declarations.ts";
import type { define } from "./dictionary.ts";
import { type Dictionary, List, Literal, tables } from "./schema.ts";

/** A member as the host has it. */
type HostValue<T> = T extends { readonly ELEMENT: infer Element } ? readonly HostValue<Element>[]
  : T extends Scalar<infer Value> ? Value
  : T extends Declaration<infer Inner> ? Values<Inner>
  : Uint8Array;

/** A value for each member of a structure, by its name. */
export type Values<M extends Members> = { readonly [Name in keyof M]: HostValue<M[Name]> };

/** What each stage's set-up is given. */
export interface Setup {
  /** Completes "Cannot …". */
  readonly action: string;
  readonly memory: HostMemory;
  readonly options: LogStreamOptions;
  readonly extras: Extras;
  /** What gathers the evidence for notices, if they are wanted. */
  readonly watcher: Watcher | undefined;
  /** The present, in milliseconds since 1970, for `15m` and for dates with no year. */
  readonly now: number;
}

/** A session's memory on either backend, as its host uses it: by the schema, and never by offsets. */
export class HostMemory {
  readonly words: Int32Array;
  readonly #action: string;
  readonly #claim: () => Uint8Array;
  readonly #define: typeof define;
  #free: Address = tables.room;

  /** `claim` gives the memory with this session's state in it, which starts zeroed. */
  constructor(action: string, claim: () => Uint8Array, defineWord: typeof define) {
    this.#action = action;
    this.#claim = claim;
    this.#define = defineWord;
    this.words = new Int32Array(claim().buffer);
  }

  /** Reads a member of a region: a scalar, or a structure of them. */
  get<M extends Members, Name extends keyof M>(
    region: Declaration<M>,
    name: Name,
  ): HostValue<M[Name]> {
    const { type, offset } = region.MEMBERS.find((member) => member.name === name)!;
    this.#claim();
    return this.#read(type, region.START! + offset) as HostValue<M[Name]>;
  }

  /** Sets some members of a region. */
  set<M extends Members>(region: Declaration<M>, values: Partial<Values<M>>): void {
    this.#write(region, region.START!, values);
  }

  /** Lays a structure out in the tables, and gives its address. */
  add<M extends Members>(struct: Declaration<M>, values: Values<M>): Address {
    const address = this.#take(struct.SIZE);
    this.#write(struct, address, values);
    return address;
  }

  list(addresses: readonly Address[]): List {
    return addresses.reduceRight((rest, first) => this.add(List, { first, rest }), 0);
  }

  literal(text: string): Literal {
    const address = this.#take(Literal.SIZE);
    const length = this.#writeText(Literal.start(address), tables.END, text);
    this.#write(Literal, address, { length });
    this.#take(length + 4 & ~3);
    return address;
  }

  /** Adds a word to a dictionary, or gives it another value. */
  define(dictionary: Dictionary, word: string, value: number): void {
    this.#define(dictionary, SCRATCH, this.#writeText(SCRATCH, SESSION, word), value);
  }

  /** Writes as much of a text as fits between two addresses, and gives how many bytes that took. */
  #writeText(start: Address, end: Address, text: string): number {
    const bytes = this.#claim(), most = Math.min(text.length, end - start);
    let length = 0;
    // Start-up writes a thousand short words, for which an encoder is slower than this loop.
    for (; length < most && text.charCodeAt(length) < 0x80; length++) {
      bytes[start + length] = text.charCodeAt(length);
    }
    if (length === text.length) return length;
    return new TextEncoder().encodeInto(text, bytes.subarray(start, end)).written;
  }

  #read({ SCALAR, MEMBERS }: Partial<Declaration>, address: Address): unknown {
    if (SCALAR) {
      return SCALAR === "boolean" ? this.words[address >> 2] !== 0 : this.words[address >> 2];
    }
    const values: Record<string, unknown> = {};
    for (const { name, offset, type } of MEMBERS!) {
      values[name] = this.#read(type, address + offset);
    }
    return values;
  }

  #write(type: Type & Partial<Declaration>, address: Address, value: unknown): void {
    const { SCALAR, ELEMENT, MEMBERS } = type;
    if (value === undefined) return;
    if (SCALAR) {
      this.words[address >> 2] = Number(value);
    } else if (MEMBERS) {
      for (const { name, offset, type } of MEMBERS) {
        this.#write(type, address + offset, (value as Record<string, unknown>)[name]);
      }
    } else {
      const elements = value as readonly number[];
      if (elements.length * (ELEMENT?.SIZE ?? 1) > type.SIZE) throw this.#tooLarge();
      if (!ELEMENT) return this.#claim().set(elements, address);
      elements.forEach((element, index) =>
        this.#write(ELEMENT, address + index * ELEMENT.SIZE, element)
      );
    }
  }

  #take(length: number): Address {
    // A copy from the last literal may read 16 bytes too many.
    if (this.#free + length + 16 > tables.END) throw this.#tooLarge();
    return (this.#free += length) - length;
  }

  #tooLarge(): RangeError {
    const room = `${tables.SIZE >> 10} KB`;
    return new RangeError(`Cannot ${this.#action}: the options take more than ${room}`);
  }
}
