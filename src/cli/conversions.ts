import type { ColorLevel } from "../detect/level.ts";
import type { Converter } from "../kernel/converter.ts";
import type { BackendChoice } from "../render/choose_backend.ts";
import { AnsiConverter } from "../text/ansi_converter.ts";
import { toHtml } from "../text/html.ts";
import { toSvg } from "../text/svg.ts";
import { detectEncoding } from "../unicode/encoding.ts";
import { Transcoder } from "../unicode/transcoder.ts";
import type { Console } from "./console.ts";
import { convertFiles, readAll } from "./inputs.ts";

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

export function convertToLevel(
  paths: readonly string[],
  level: ColorLevel,
  backend: BackendChoice | undefined,
  console: Console,
): Promise<void> {
  return convertFiles(paths, () => converterTo(level, backend), console);
}

export async function convertToPage(
  paths: readonly string[],
  format: string,
  console: Console,
): Promise<void> {
  const title = paths.filter((path) => path !== "-").join(", ") || "Terminal output";
  console.print((format === "html" ? toHtml : toSvg)(await readText(paths, console), { title }));
}
