import { type Command, command, option, types } from "../command/mod.ts";
import type { ColorLevel } from "../detect/level.ts";
import type { Converter } from "../kernel/converter.ts";
import type { BackendChoice } from "../render/choose_backend.ts";
import { AnsiConverter } from "../text/ansi_converter.ts";
import { toHtml } from "../text/html.ts";
import { toSvg } from "../text/svg.ts";
import { detectEncoding } from "../unicode/encoding.ts";
import { Transcoder } from "../unicode/transcoder.ts";
import { type Console, withConsole } from "./console.ts";
import { convertFiles, readAll } from "./inputs.ts";
import { backend, files } from "./terms.ts";

const LEVELS: Readonly<Record<string, ColorLevel>> = { "16": 1, "256": 2, "16m": 3 };

function converterTo(level: ColorLevel, backend: BackendChoice | undefined): Converter {
  const converter = new AnsiConverter({ level, backend });
  const transcoder = new Transcoder();
  return {
    backend: converter.backend,
    write: (bytes, drain) => converter.write(transcoder.convert(bytes), drain),
    end(drain): void {
      converter.write(transcoder.convert(new Uint8Array(0), true), drain);
      converter.end(drain);
    },
  };
}

async function readText(paths: readonly string[], console: Console): Promise<string> {
  let text = "";
  for (const path of paths) {
    try {
      const bytes = await readAll(path);
      text += new TextDecoder(detectEncoding(bytes)).decode(bytes);
    } catch (error) {
      console.failToRead(path, error);
    }
  }
  return text;
}

export const strip: Command = command({
  name: "strip",
  about: "Remove every escape sequence",
  args: { backend, files },
  run: withConsole(({ files, backend }, console) =>
    convertFiles(files, () => converterTo(0, backend), console)
  ),
});

export const convert: Command = command({
  name: "convert",
  about: "Bring styled text to another colour depth, or to HTML or SVG",
  args: {
    format: option("--to", types.oneOf([...Object.keys(LEVELS), "html", "svg"]), {
      about: "What to write.",
      label: "FORMAT",
      required: true,
      lastWins: true,
    }),
    backend,
    files,
  },
  seeAlso: [{ command: "strip" }],

  run: withConsole(async ({ format, files, backend }, console) => {
    const level = LEVELS[format];
    if (level !== undefined) return convertFiles(files, () => converterTo(level, backend), console);
    const title = files.filter((path) => path !== "-").join(", ") || "Terminal output";
    console.print((format === "html" ? toHtml : toSvg)(await readText(files, console), { title }));
  }),
});
