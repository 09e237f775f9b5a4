/** Reading standard input for a while. Deno's own stdin cannot stop a read, so Node's is used. */

import { type Emitter, listen } from "./endings.ts";
import { denoHost, isDenoAtLeast } from "./host.ts";

export interface NodeStdin extends Emitter {
  readonly isTTY?: boolean;
  readonly readableEnded?: boolean;
  setRawMode(isRaw: boolean): void;
  pause(): void;
  resume(): void;
  ref?(): void;
  unref?(): void;
}

/** Takes input as it comes, and `null` at its end. */
type Listener = (bytes: Uint8Array | null) => void;

const READ_BYTES = 1 << 14;

/**
 * Before 2.7.6, a read that Deno has been told to stop goes on, and throws away what it gets. So a
 * read starts only if it is still wanted once the last bytes have been dealt with, and is never stopped.
 */
class UnstoppableReader {
  isReading = false;
  readonly #listeners = new Set<Listener>();
  readonly #unclaimed: (Uint8Array | null)[] = [];

  listen(stdin: NodeStdin, listener: Listener): () => void {
    this.#listeners.add(listener);
    stdin.ref?.();
    setTimeout(() => this.#next());
    return () => {
      this.#listeners.delete(listener);
      if (this.#listeners.size === 0) stdin.unref?.();
    };
  }

  async #next(): Promise<void> {
    if (this.isReading || this.#listeners.size === 0) return;
    if (this.#unclaimed.length === 0) {
      const buffer = new Uint8Array(READ_BYTES);
      this.isReading = true;
      const count = await denoHost()!.stdin!.read(buffer).catch(() => null);
      this.isReading = false;
      this.#unclaimed.push(count === null ? null : buffer.subarray(0, count));
      if (this.#listeners.size === 0) return;
    }
    const bytes = this.#unclaimed.shift()!;
    for (const listener of [...this.#listeners]) listener(bytes);
    if (bytes) setTimeout(() => this.#next());
  }
}

let unstoppable: UnstoppableReader | undefined;

/** Passes on input until the result is called. */
export function onInput(stdin: NodeStdin, listener: Listener): () => void {
  if (denoHost() && !isDenoAtLeast(7, 6)) {
    return (unstoppable ??= new UnstoppableReader()).listen(stdin, listener);
  }
  const end = (): void => listener(null);
  if (stdin.readableEnded) queueMicrotask(end);
  const stop = listen(stdin, { data: listener, end, error: end });
  stdin.resume();
  return () => {
    stop();
    stdin.pause();
  };
}

/** Why input cannot be left to another program just now, if it cannot. */
export function inputRefusal(): string | undefined {
  if (!unstoppable?.isReading) return undefined;
  return `Deno ${denoHost()?.version?.deno} cannot stop waiting for a key; 2.7.6 and later can`;
}
