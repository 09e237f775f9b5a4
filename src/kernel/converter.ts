import { wrongType } from "../errors/expect.ts";
import type { BackendName, Drain } from "../render/backend.ts";

/** Turns bytes into other bytes, a piece at a time. The output is only lent to `drain`. */
export interface Converter {
  readonly backend: BackendName;
  write(bytes: Uint8Array, drain: Drain): void;
  end(drain: Drain): void;
}

/** What makes a `TransformStream` of a converter. */
export function transformerOf(
  converter: Converter,
): Transformer<Uint8Array, Uint8Array<ArrayBuffer>> {
  // Enqueueing can run a reader's code at once, so it waits until the kernel has returned.
  function enqueueAll(
    controller: TransformStreamDefaultController,
    run: (drain: Drain) => void,
  ): void {
    const chunks: Uint8Array[] = [];
    run((bytes) => chunks.push(bytes.slice()));
    for (const chunk of chunks) controller.enqueue(chunk);
  }
  return {
    transform(chunk, controller): void {
      if (!(chunk instanceof Uint8Array)) {
        throw wrongType("transform", "each chunk", "a Uint8Array", chunk);
      }
      enqueueAll(controller, (drain) => converter.write(chunk, drain));
    },
    flush: (controller) => enqueueAll(controller, (drain) => converter.end(drain)),
  };
}
