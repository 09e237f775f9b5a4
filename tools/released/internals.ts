/**
 * What a released test gets when it imports from the release's internals. Data, such as a limit or
 * a table of names, stays as it was released. Code would test the release and not today's source,
 * so a call to it ends the test as left out, unless there is a stand-in for it here.
 */

import { AnsiStream, type AnsiStreamOptions } from "../../src/text/mod.ts";
import { LogStream, type LogStreamOptions } from "../../src/log/mod.ts";

type Drain = (bytes: Uint8Array) => void;
type Stream = new () => TransformStream;

/** Functions that tests only measure or prepare with. These run as they were released. */
const YARDSTICKS = ["countColumns", "splitBashLine"];

let lastCalled: string | undefined;

/** The internal that has been called since this was last asked. A test may have caught the error. */
export function takeInternalCall(): string | undefined {
  const name = lastCalled;
  lastCalled = undefined;
  return name;
}

/** Ends the running test as left out. */
export function refuse(name: string): never {
  lastCalled = name;
  throw new Error(`Cannot call ${name}: it is internal`);
}

/** The transformer that a subclass of `TransformStream` hands to it while `create` runs. */
function transformerFrom(subclass: Stream, create: () => void): Transformer {
  let base = subclass, taken: Transformer | undefined;
  while (Object.getPrototypeOf(base) !== TransformStream) base = Object.getPrototypeOf(base);
  Object.setPrototypeOf(
    base,
    class {
      constructor(transformer: Transformer) {
        taken = transformer;
      }
    },
  );
  try {
    create();
  } finally {
    Object.setPrototypeOf(base, TransformStream);
  }
  return taken!;
}

/** Drives one of today's public streams without waiting, as tests drove the released converters. */
class StreamDriver {
  readonly #transformer: Transformer;
  #drain: Drain = () => {};
  readonly #controller = {
    desiredSize: 1,
    enqueue: (bytes: Uint8Array): void => this.#drain(bytes),
  } as TransformStreamDefaultController;

  constructor(subclass: Stream, create: () => void) {
    this.#transformer = transformerFrom(subclass, create);
    this.#transformer.start?.(this.#controller);
  }

  write(bytes: Uint8Array, drain: Drain): void {
    this.#drain = drain;
    this.#transformer.transform!(bytes, this.#controller);
  }

  end(drain: Drain): void {
    this.#drain = drain;
    this.#transformer.flush?.(this.#controller);
  }

  pause(): never {
    refuse("a converter's pause");
  }
}

const STAND_INS: Readonly<Record<string, unknown>> = {
  AnsiConverter: class extends StreamDriver {
    constructor(options?: AnsiStreamOptions) {
      super(AnsiStream, () => new AnsiStream(options));
    }
  },
  LogConverter: class extends StreamDriver {
    constructor(_action: string, options: LogStreamOptions, extras?: unknown) {
      if (extras) refuse("LogConverter with more than a stream's options");
      super(LogStream, () => new LogStream(options));
    }
  },
};

export function standInsFor(module: Record<string, unknown>): Record<string, unknown> {
  return Object.fromEntries(
    Object.entries(module).map(([name, value]) => {
      if (typeof value !== "function" || YARDSTICKS.includes(name)) return [name, value];
      const traps = { apply: () => refuse(name), construct: () => refuse(name) };
      return [name, STAND_INS[name] ?? new Proxy(value, traps)];
    }),
  );
}
