import { cpSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { ROOT } from "./child.ts";

/** Copies the source to a new folder, as a dependency would bring it, and gives that folder's URL. */
export function copySource(): string {
  const folder = Deno.makeTempDirSync();
  addEventListener("unload", () => Deno.removeSync(folder, { recursive: true }));
  for (const path of ["mod.ts", "src"]) {
    cpSync(new URL(path, ROOT), `${folder}/${path}`, { recursive: true });
  }
  return `${pathToFileURL(folder)}/`;
}
