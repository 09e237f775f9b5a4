/**
 * Unpacks bzip2, a block at a time. seek-bzip has no public call for that, so its version is
 * pinned.
 */

import Bunzip from "npm:seek-bzip@2.0.0";
import { FileError } from "../runtime/files.ts";
import type { ByteReader } from "./byte_reader.ts";

/** Collects the unpacked bytes of one block, which the decoder writes one at a time. */
class Output {
  #bytes = new Uint8Array(1 << 20);
  #length = 0;

  writeByte(byte: number): void {
    if (this.#length === this.#bytes.length) {
      const larger = new Uint8Array(2 * this.#length);
      larger.set(this.#bytes);
      this.#bytes = larger;
    }
    this.#bytes[this.#length++] = byte;
  }

  take(): Uint8Array {
    const bytes = this.#bytes.subarray(0, this.#length);
    this.#length = 0;
    return bytes;
  }
}

export function* unpack(input: ByteReader): Iterable<Uint8Array> {
  const output = new Output();
  while (input.skipPadding()) {
    const magic = [0x42, 0x5a, 0x68];
    input.expect(magic);
    const read = (header: Uint8Array): number => (header.set([...magic, input.readByte()]), 4);
    try {
      const decoder = new Bunzip({ read, readByte: () => input.readByte() }, output);
      while (decoder._init_block()) {
        decoder._read_bunzip();
        yield output.take();
      }
      if (decoder.reader.read(32) >>> 0 !== decoder.streamCRC) {
        throw input.damaged("its checksum is wrong");
      }
    } catch (error) {
      throw error instanceof FileError ? error : input.damaged("it does not decode");
    }
  }
}
