import type { Drain } from "../../render/backend.ts";

/** Bytes that grow at their end. Emptied, it keeps its room. */
export class ByteList {
  length = 0;
  #room: Uint8Array<ArrayBuffer>;

  constructor(room: Uint8Array<ArrayBuffer> = new Uint8Array(0)) {
    this.#room = room;
  }

  /** Valid until more are added. */
  get bytes(): Uint8Array<ArrayBuffer> {
    return this.#room.subarray(0, this.length);
  }

  readonly add: Drain = (bytes) => {
    const length = this.length + bytes.length;
    if (length > this.#room.length) {
      const larger = new Uint8Array(this.length === 0 ? length : 2 * length);
      larger.set(this.bytes);
      this.#room = larger;
    }
    this.#room.set(bytes, this.length);
    this.length = length;
  };
}
