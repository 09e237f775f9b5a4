/** Learning of calls to other people's methods, without changing what they do. */

/**
 * Told of a call that is about to start. If it gives a function, that is called when it has ended,
 * at the price of a frame in any stack trace that is taken meanwhile.
 */
export type BeforeCall = () => (() => void) | undefined;

const ORIGINAL = Symbol();

/** What a method was before it was watched. */
export function unwatched<Method>(method: Method): Method {
  return (method as { [ORIGINAL]?: Method } | undefined)?.[ORIGINAL] ?? method;
}

/** A proxy keeps a method's name and properties, which spies rely on. */
function proxyOf(method: () => unknown, before: BeforeCall): () => unknown {
  const handler = {
    get: (target: object, key: string | symbol): unknown =>
      key === ORIGINAL ? target : Reflect.get(target, key),
    // The trap is looked up at each call. Where there is none, the call goes on with no frame added.
    get apply(): ProxyHandler<() => unknown>["apply"] {
      const after = before();
      return after && ((target, self, args) => {
        try {
          return Reflect.apply(target, self, args);
        } finally {
          after();
        }
      });
    },
  };
  return new Proxy(method, handler as ProxyHandler<() => unknown>);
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

  /** Watches it, or watches it again if the program has put another function in its place. */
  watch(owner: object | undefined): void {
    const methods = owner as Record<string, unknown> | undefined;
    const method = methods?.[this.#name];
    if (method === this.#known) return;
    if (typeof method === "function" && unwatched(method) === method) {
      Reflect.set(methods!, this.#name, proxyOf(method as () => unknown, this.#before));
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
