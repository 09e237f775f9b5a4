import { type Command, command, option, positional, types } from "../command/mod.ts";
import { describeCause } from "../errors/describe.ts";
import { createWriter } from "../writer/writer.ts";
import { nameOf, withConsole } from "./console.ts";
import { readAll } from "./inputs.ts";
import { backend, color } from "./terms.ts";

const count = types.within(types.integer, 1);

export const image: Command = command({
  name: "image",
  about: "Draw a PNG, a JPEG or a GIF",
  args: {
    path: positional(0, types.path, {
      label: "FILE",
      about: "The picture, or $(b,-) for standard input.",
    }),
    columns: option("--columns", count, { about: "The most columns to take." }),
    rows: option("--rows", count, { about: "The most rows to take." }),
    color,
    backend,
  },

  run: withConsole(async ({ path, color, backend, ...size }, console) => {
    const { decodeImage, drawImage, ImageError } = await import("../image/mod.ts");
    const bytes = await readAll(path).catch((error) => console.failToRead(path, error));
    if (!bytes) return;
    const out = createWriter({ level: color.level, backend });
    try {
      drawImage(out, decodeImage(bytes), size);
    } catch (error) {
      if (!(error instanceof ImageError)) throw error;
      console.fail(`${nameOf(path)}: ${describeCause(error)}`);
    }
    out.flush();
  }),
});
