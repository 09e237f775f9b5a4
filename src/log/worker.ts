/** A thread that styles pieces of a log. It has the kernel, and none of the code around it. */

import type { Blueprint } from "../kernel/session.ts";
import type { SwatchOptions } from "../render/wasm_quantizer.ts";
import type { ThreadMain } from "../runtime/threads.ts";

/** The first message. Constants come with it, since the thread can import none. */
export interface Setup extends Blueprint {
  readonly expressions: readonly RegExp[];
  /** Shared with the main thread, which adds one for each piece that it sends. */
  readonly backlog: Int32Array;
  readonly constants: Readonly<
    Record<
      "INPUT" | "OUTPUT" | "CARRIED" | "CARRIED_END" | "LEFT_OVER" | "MORE_FOLLOWS" | "ASK_MATCH",
      number
    >
  >;
}

/** Whole lines. Those before `start` come before the piece, and only show what state it starts in. */
export interface Piece {
  readonly input: Uint8Array<ArrayBuffer>;
  readonly start: number;
  /** Room for the output, which the thread replaces if it is too small. */
  readonly output: Uint8Array<ArrayBuffer>;
}

export interface StyledPiece extends Piece {
  /** Those at its two ends, or none if it needs what only the main thread can do. */
  readonly states?: readonly [Uint8Array, Uint8Array] | undefined;
}

interface Exports {
  readonly memory: WebAssembly.Memory;
  styleLines(length: number, sequel: number): number;
  setQuantizes(quantizes: boolean): void;
  useSwatches(...options: SwatchOptions): void;
}

/** It answers its setup with nothing, and each piece with its result. */
export const styleOnThread: ThreadMain<Setup | Piece, StyledPiece | undefined> = (send) => {
  const BLOCK_BYTES = 1 << 16, NEEDS_HOST = Symbol();
  const decoder = new TextDecoder("utf-8", { ignoreBOM: true });
  let setup: Setup, kernel: Exports, memory: Uint8Array;
  let output: Uint8Array<ArrayBuffer>, written = 0, leftOver = 0;

  function drain(start: number, end: number): void {
    if (written + end - start > output.length) {
      const larger = new Uint8Array(2 * (written + end - start));
      larger.set(output.subarray(0, written));
      output = larger;
    }
    output.set(memory.subarray(start, end), written);
    written += end - start;
  }

  function ask(question: number, index: number, start: number, end: number): number {
    if (question !== setup.constants.ASK_MATCH) throw NEEDS_HOST;
    return Number(
      decoder.decode(memory.subarray(start, end)).search(setup.expressions[index - 1]!) >= 0,
    );
  }

  function zoneOffset(days: number, seconds: number): number {
    return Math.round(-60 * new Date((days * 86400 + seconds) * 1000).getTimezoneOffset());
  }

  function open(): void {
    // The swatches come with the setup.
    const host = { drain, ask, zoneOffset, loadSwatches(): void {} };
    kernel = new WebAssembly.Instance(setup.module, { host }).exports as unknown as Exports;
    memory = new Uint8Array(kernel.memory.buffer);
    for (const [address, bytes] of setup.parts) memory.set(bytes, address);
    if (setup.swatches) kernel.useSwatches(...setup.swatches);
    kernel.setQuantizes(setup.swatches !== undefined);
  }

  /** Gives the state after the lines, laid out as `LineStyler` has it. */
  function style(lines: Uint8Array): Uint8Array {
    const { INPUT, OUTPUT, CARRIED, CARRIED_END, LEFT_OVER, MORE_FOLLOWS } = setup.constants;
    written = 0;
    for (let start = 0, end; start < lines.length; start = end) {
      end = lines.indexOf(0x0a, start + BLOCK_BYTES) + 1 || lines.length;
      memory.set(lines.subarray(start, end), INPUT + leftOver);
      const length = leftOver + end - start;
      drain(OUTPUT, kernel.styleLines(length, MORE_FOLLOWS));
      leftOver = new DataView(memory.buffer).getInt32(LEFT_OVER, true);
      memory.copyWithin(INPUT, INPUT + length - leftOver, INPUT + length);
    }
    const state = new Uint8Array(CARRIED_END - CARRIED + leftOver);
    state.set(memory.subarray(CARRIED, CARRIED_END));
    state.set(memory.subarray(INPUT, INPUT + leftOver), CARRIED_END - CARRIED);
    return state;
  }

  return (message) => {
    if ("module" in message) {
      setup = message;
      open();
      return send(undefined, []);
    }
    const { input, start } = message;
    output = new Uint8Array(message.output.buffer);
    memory.fill(leftOver = 0, setup.constants.CARRIED, setup.constants.CARRIED_END);
    let states: StyledPiece["states"];
    try {
      states = [style(input.subarray(0, start)), style(input.subarray(start))];
    } catch (error) {
      if (error !== NEEDS_HOST) throw error;
      // The kernel was stopped in the middle of a line.
      open();
    }
    send({ input, start, output: output.subarray(0, written), states }, [
      input.buffer,
      output.buffer,
    ]);
    Atomics.sub(setup.backlog, 0, 1);
  };
};
