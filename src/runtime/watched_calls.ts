/** Learning of calls to other people's methods. */

import { sharedOutput } from "./shared_output.ts";

type Method = (...args: unknown[]) => unknown;

/** Runs in the place of a call, at the price of a frame in any stack trace taken meanwhile. */
export type Trap = (method: Method, self: unknown, args: unknown[]) => unknown;

/** Told of a call that is about to start. Unless it gives a trap, the call goes on untouched. */
export type BeforeCall = () => Trap | undefined;

/** What a method was before any copy of tinct watched it. */
export function unwatched<Watched>(method: Watched): Watched {
  // A marking property would not do: someone else's proxy around ours would pass it on.
  return sharedOutput().originals.get(method as object) as Watched | undefined ?? method;
}

/** A trap that makes the call, and then calls `after`. */
export function followedBy(after: (() => void) | undefined): Trap | undefined {
  return after && ((method, self, args) => {
    try {
      return Reflect.apply(method, self, args);
    } finally {
      after();
    }
  });
}

/** Wraps a method in a proxy, which keeps the name and properties that spies rely on. */
function proxyOf(method: Method, before: BeforeCall): Method {
  const handler = {
    // The trap is looked up at each call. Where there is none, the call goes on with no frame added.
    get apply(): Trap | undefined {
      return before();
    },
  };
  const proxy = new Proxy(method, handler as ProxyHandler<Method>);
  sharedOutput().originals.set(proxy, method);
  return proxy;
}

/** A method that is watched on whichever object has it. */
export class WatchedMethod {
  readonly #name: string;
  readonly #before: BeforeCall;
  #owner: Record<string, unknown> | undefined;
  #known: unknown;

  constructor(name: string, before: BeforeCall) {
    this.#name = name;
    this.#before = before;
  }

  /** Watches the method of `owner`, anew if the program has put another function in its place. */
  watch(owner: object | undefined): void {
    const methods = owner as Record<string, unknown> | undefined;
    const method = methods?.[this.#name];
    if (method === this.#known) return;
    if (typeof method === "function" && unwatched(method) === method) {
      Reflect.set(methods!, this.#name, proxyOf(method as Method, this.#before));
    }
    this.#owner = methods;
    this.#known = methods?.[this.#name];
  }

  /** Puts the method back, unless the program has replaced it since. */
  release(): void {
    const method = this.#owner?.[this.#name];
    if (method !== unwatched(method)) Reflect.set(this.#owner!, this.#name, unwatched(method));
    this.#owner = this.#known = undefined;
  }
}
