import type { Converter } from "../kernel/converter.ts";
import { openFile, type Source, statusOf } from "../runtime/files.ts";
import { UsageError } from "../command/mod.ts";
import type { Console } from "./console.ts";
import { convertFile, isGzip, READ_BYTES } from "./inputs.ts";

const POLL_MS = 100;
/** So many of the bytes last read are read again, to notice a file that was rewritten meanwhile. */
const OVERLAP_BYTES = 256;

/** A path that is read as its file grows, is truncated, or is replaced by another. */
class FollowedFile {
  readonly #path: string;
  readonly #create: () => Converter;
  readonly #console: Console;
  readonly #buffer = new Uint8Array(OVERLAP_BYTES + READ_BYTES);
  #source: Source | undefined;
  #converter: Converter | undefined;
  #position = 0;
  #overlap = new Uint8Array(0);
  /** A failure is reported once, and not at every look. */
  #isFailing = false;

  constructor(path: string, create: () => Converter, console: Console) {
    this.#path = path;
    this.#create = create;
    this.#console = console;
  }

  /** Converts whatever is new. */
  poll(): void {
    try {
      const source = this.#source ??= openFile(this.#path);
      // The name is looked at first, so that the old file's last lines are read after it has gone.
      const named = statusOf(this.#path);
      while (!this.#console.stdout.closed && this.#readSome(source));
      this.#isFailing = false;
      // Until the new file has something in it, its writer is still on the old one.
      if (!named?.size || named.identity === source.status().identity) return;
      source.close();
      this.#source = undefined;
      this.#restart();
    } catch (error) {
      if (!this.#isFailing) this.#console.failToRead(this.#path, error);
      this.#isFailing = true;
    }
  }

  #readSome(source: Source): boolean {
    const known = this.#overlap.length;
    const bytes = this.#buffer.subarray(0, source.read(this.#buffer, this.#position - known));
    if (!this.#overlap.every((byte, i) => byte === bytes[i])) {
      this.#restart();
      return true;
    }
    if (bytes.length === known) return false;
    this.#position += bytes.length - known;
    this.#overlap = bytes.slice(-OVERLAP_BYTES);
    (this.#converter ??= this.#create()).write(bytes.subarray(known), this.#console.drain);
    return true;
  }

  #restart(): void {
    this.#converter?.end(this.#console.drain);
    this.#converter = undefined;
    this.#position = 0;
    this.#overlap = new Uint8Array(0);
  }
}

/** Whether a path may come to hold more lines: it is a plain file, or nothing yet. */
function canGrow(path: string): boolean {
  if (path === "-" || statusOf(path)?.isFile === false) return false;
  try {
    const source = openFile(path);
    const head = new Uint8Array(2);
    source.read(head);
    source.close();
    return !isGzip(head);
  } catch (error) {
    return ((error as Error).cause as { code?: string } | undefined)?.code === "ENOENT";
  }
}

/** Converts files and then whatever is added to them, until stdout is closed. */
export async function followFiles(
  paths: readonly string[],
  create: () => Converter,
  console: Console,
): Promise<void> {
  if (paths.length > 1 && paths.includes("-")) {
    throw new UsageError("--follow cannot wait on standard input and on files at once");
  }
  const files: FollowedFile[] = [];
  for (const path of paths) {
    if (canGrow(path)) files[files.push(new FollowedFile(path, create, console)) - 1]!.poll();
    else await convertFile(path, create(), console);
  }
  while (files.length > 0 && !console.stdout.closed) {
    await new Promise((resolve) => setTimeout(resolve, POLL_MS));
    for (const file of files) file.poll();
  }
}
