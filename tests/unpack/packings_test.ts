import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { crc32, gunzipSync, gzipSync, zstdCompressSync } from "node:zlib";
import { isPacked, unpack } from "../../src/unpack/packings.ts";

async function unpacked(bytes) {
  assert.ok(isPacked(bytes));
  let text = "";
  for await (const chunk of unpack(bytes, [bytes])) text += new TextDecoder().decode(chunk);
  return text;
}

Deno.test("zstd may start with any of its frames to skip", async () => {
  for (let first = 0x50; first <= 0x5f; first++) {
    const skipped = Buffer.from([first, 0x2a, 0x4d, 0x18, 1, 0, 0, 0, 7]);
    assert.equal(await unpacked(Buffer.concat([skipped, zstdCompressSync("hi")])), "hi");
  }
});

Deno.test("the older forms of xz and lz4 are refused with the command that reads them", async () => {
  await assert.rejects(
    unpacked(Buffer.from("5d00008000ffffffffffffffff0034", "hex")),
    /lzma.*xzcat/,
  );
  await assert.rejects(unpacked(Buffer.from("02214c180400000030", "hex")), /lz4cat/);
});

Deno.test("gzip's header may have any of its optional parts, of any length", async () => {
  const plain = gzipSync("hi");
  for (const size of [0, 1, 255, 256, 300, 65535]) {
    const extra = Buffer.concat([Buffer.of(size & 255, size >> 8), Buffer.alloc(size, 7)]);
    const parts = [[4, extra], [8, Buffer.from("name\0")], [16, Buffer.from("comment\0")]];
    for (let flags = 0; flags < 32; flags += 2) {
      const present = parts.filter(([flag]) => flags & flag).map(([, bytes]) => bytes);
      const header = Buffer.concat([plain.subarray(0, 10), ...present]);
      header[3] = flags;
      const sum = flags & 2
        ? Buffer.of(crc32(header) & 255, crc32(header) >> 8 & 255)
        : Buffer.of();
      const file = Buffer.concat([header, sum, plain.subarray(10)]);
      assert.equal(`${gunzipSync(file)}`, "hi");
      assert.equal(await unpacked(file), "hi", `flags ${flags}, ${size} extra bytes`);
    }
  }
});
