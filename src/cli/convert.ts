import type { ColorLevel } from "../detect/level.ts";
import type { Converter } from "../kernel/converter.ts";
import { AnsiConverter } from "../text/ansi_converter.ts";
import { toHtml } from "../text/html.ts";
import { toSvg } from "../text/svg.ts";
import { detectEncoding } from "../unicode/encoding.ts";
import { Transcoder } from "../unicode/transcoder.ts";
import { type Arguments, UsageError } from "./arguments.ts";
import { BACKEND_OPTION, type Command, type Console } from "./command.ts";
import { convertFiles, pathsOf, readAll } from "./inputs.ts";

const LEVELS: Readonly<Record<string, ColorLevel>> = { "16": 1, "256": 2, "16m": 3 };

function converterTo(level: ColorLevel, args: Arguments): Converter {
  const converter = new AnsiConverter({ level, backend: args.get("backend") });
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

export const strip: Command = {
  about: "Remove every escape sequence",
  operands: "[FILE]…",
  options: BACKEND_OPTION,
  run: (args, console) =>
    convertFiles(pathsOf(args.positionals), () => converterTo(0, args), console),
};

export const convert: Command = {
  about: "Bring styled text to another colour depth, or to HTML or SVG",
  operands: "--to FORMAT [FILE]…",
  options: {
    to: {
      about: "What to write",
      value: "FORMAT",
      choices: [...Object.keys(LEVELS), "html", "svg"],
    },
    ...BACKEND_OPTION,
  },

  async run(args, console): Promise<void> {
    const format = args.get("to");
    const paths = pathsOf(args.positionals);
    if (format === undefined) {
      throw new UsageError("--to is missing: expected 16, 256, 16m, html or svg");
    }
    const level = LEVELS[format];
    if (level !== undefined) return convertFiles(paths, () => converterTo(level, args), console);
    const title = args.positionals.join(", ") || "Terminal output";
    console.print((format === "html" ? toHtml : toSvg)(await readText(paths, console), { title }));
  },
};
