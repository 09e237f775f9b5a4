/** Compiles the AssemblyScript modules and embeds them. With `--check`, fails on a stale one. */

import { basename } from "node:path";
import { fileURLToPath } from "node:url";
import asc from "assemblyscript/asc";
import { MEMORY_BYTES } from "../src/kernel/kernel_memory.ts";
import * as schema from "../src/log/memory/schema.ts";
import { accessorsOf, toAssemblyScript } from "../tools/assembly_script.ts";
import { emitGenerated, foldedLiteral } from "../tools/generated.ts";

const PAGE_BYTES = 1 << 16;
/** Room for the quantizer's tables and the like, above a kernel's own memory. */
const STATIC_PAGES = 3;

/** Memory never grows: its size is then a constant in every bounds check. */
function fixedMemory(pages: number): string[] {
  return ["--initialMemory", `${pages}`, "--maximumMemory", `${pages}`];
}

const KERNEL_MEMORY = [
  ...["--memoryBase", `${MEMORY_BYTES}`],
  ...fixedMemory(MEMORY_BYTES / PAGE_BYTES + STATIC_PAGES),
];

/** The name of each generated module, with its entry file, its memory and the folder that uses it. */
const MODULES = {
  renderer: { entry: "interpreter.ts", memory: fixedMemory(24), folder: "render" },
  log: { entry: "log.ts", memory: KERNEL_MEMORY, folder: "log" },
  ansi: { entry: "ansi.ts", memory: KERNEL_MEMORY, folder: "text" },
};

const OPTIONS = "-O3 --runtime stub --noAssert --enable simd --use abort=".split(" ");

/** In place of these, a kernel gets their namesakes in `wasm/`. */
const TWINNED = ["src/runtime/int.ts", "src/kernel/machine.ts", "src/text/csi_filter.ts"];

function readSource(file: string, directory: string): string | null {
  if (TWINNED.includes(file)) return `export * from "../../wasm/${basename(file, ".ts")}";`;
  if (file === "src/log/memory/schema.ts") return accessorsOf(schema);
  try {
    return toAssemblyScript(Deno.readTextFileSync(`${directory}/${file}`));
  } catch (error) {
    if (error instanceof Deno.errors.NotFound) return null;
    throw error;
  }
}

async function compile(entry: string, memory: string[]): Promise<Uint8Array> {
  let binary: Uint8Array | undefined;
  const root = fileURLToPath(new URL("..", import.meta.url));
  const { error, stderr } = await asc.main(
    [`wasm/${entry}`, "--baseDir", root, "--outFile", "module.wasm", ...OPTIONS, ...memory],
    {
      readFile: readSource,
      writeFile(_name: string, contents: string | Uint8Array): void {
        if (typeof contents !== "string") binary = contents;
      },
    },
  );
  const messages = stderr.toString();
  if (error || messages || !binary) throw new Error(`Cannot compile ${entry}:\n${messages}`);
  return binary;
}

for (const [name, { entry, memory, folder }] of Object.entries(MODULES)) {
  const binary = await compile(entry, memory);
  emitGenerated(
    new URL(`../src/${folder}/${name}_wasm.generated.ts`, import.meta.url),
    "build:wasm",
    `/** The ${binary.length} bytes compiled from \`wasm/${entry}\`, in base64. */\n` +
      `export const ${name.toUpperCase()}: string = ${foldedLiteral(binary.toBase64())};\n`,
  );
}
