import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { zstdCompressSync } from "node:zlib";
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
