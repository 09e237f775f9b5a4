import type { Transform } from "node:stream";
import type { ByteReader } from "./byte_reader.ts";

/** One of the runtime's decoders, as a function from a piece of input to all the output that it gives. */
export function stepsOf(
  stream: Transform,
  input: ByteReader,
): (piece: Uint8Array) => AsyncIterable<Uint8Array> {
  const output: Uint8Array[] = [];
  let settle: (error?: Error | null) => void = () => {};
  stream.on("data", (bytes: Uint8Array) => output.push(bytes)).on(
    "error",
    (error) => settle(error),
  );
  return async function* (piece) {
    const error = await new Promise<Error | null | undefined>((resolve) =>
      stream.write(piece, settle = resolve)
    );
    yield* output.splice(0);
    if (error) throw input.damaged(error.message);
  };
}
