import { CommandError } from "../command/mod.ts";
import type { ColorLevel } from "../detect/level.ts";
import type { Converter } from "../kernel/byte_converter.ts";
import type { BackendChoice } from "../render/choose_backend.ts";
import { AnsiConverter } from "../text/ansi_converter.ts";
import { htmlDocument, preformattedHtml } from "../text/to_html.ts";
import { HtmlPieces } from "../text/html_pieces.ts";
import { Page } from "../text/page.ts";
import { toSvg } from "../text/svg.ts";
import { Transcoder } from "../unicode/transcoder.ts";
import type { Console } from "./console.ts";
import { convertFiles } from "./inputs.ts";

/**
 * The most text that is converted to SVG. A picture has to be measured whole before its first byte
 * is written, and viewers give up on far less.
 */
const MAX_SVG_MB = 32;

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

/**
 * Hands the text of some files to `take` in pieces, none of which ends inside an escape sequence.
 */
function readPieces(
  paths: readonly string[],
  console: Console,
  take: (piece: string) => void,
): Promise<void> {
  return convertFiles(paths, () => {
    const converter = converterTo(3, undefined),
      decoder = new TextDecoder("utf-8", { ignoreBOM: true });
    const drain = (bytes: Uint8Array): void => take(decoder.decode(bytes, { stream: true }));
    return {
      backend: converter.backend,
      write: (bytes) => converter.write(bytes, drain),
      end: () => (converter.end(drain), take(decoder.decode())),
    };
  }, console);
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
  if (format === "svg") {
    let text = "";
    await readPieces(paths, console, (piece) => {
      if ((text += piece).length <= MAX_SVG_MB * 1e6) return;
      throw new CommandError(`an SVG takes at most ${MAX_SVG_MB} MB of text; use --to html`);
    });
    return console.print(toSvg(text, { title }));
  }
  const page = new Page("convert to HTML", {}), pieces = new HtmlPieces(page);
  // A title's controls are spelled out, so this NUL is the only one.
  const [head, foot] = htmlDocument(title, page, preformattedHtml("\0", page)).split("\0");
  console.print(head!);
  await readPieces(paths, console, (piece) => console.print(pieces.convert(piece)));
  console.print(pieces.convert("", true) + foot);
}
