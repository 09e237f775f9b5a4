/** Compiles the AssemblyScript modules and embeds them. With `--check`, fails on a stale one. */

import { fileURLToPath } from "node:url";
import asc from "assemblyscript/asc";
import { emitGenerated, foldedLiteral } from "../tools/generated.ts";

/** The name of each generated module, and its entry file. */
const MODULES = { renderer: "interpreter.ts" };

const OPTIONS =
  "-O3 --converge --runtime stub --noAssert --enable simd --use abort= --initialMemory 20 --maximumMemory 20"
    .split(" ");

function readSource(file: string, directory: string): string | null {
  try {
    // Imports name their ".ts", as Deno wants, but the compiler wants them without.
    return Deno.readTextFileSync(`${directory}/${file}`).replace(/(from "[^"]+)\.ts"/g, '$1"');
  } catch (error) {
    if (error instanceof Deno.errors.NotFound) return null;
    throw error;
  }
}

async function compile(entry: string): Promise<Uint8Array> {
  let binary: Uint8Array | undefined;
  const root = fileURLToPath(new URL("..", import.meta.url));
  const { error, stderr } = await asc.main(
    [`wasm/${entry}`, "--baseDir", root, "--outFile", "module.wasm", ...OPTIONS],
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

for (const [name, entry] of Object.entries(MODULES)) {
  const binary = await compile(entry);
  emitGenerated(
    new URL(`${name}.generated.ts`, import.meta.url),
    "build:wasm",
    `/** The ${binary.length} bytes compiled from \`${entry}\`, in base64. */\n` +
      `export const ${name.toUpperCase()}: string = ${foldedLiteral(binary.toBase64())};\n`,
  );
}
