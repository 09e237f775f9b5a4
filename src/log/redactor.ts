/** Replacing secrets. It reads the finished JSON, so it meets every value as that will be written. */

import { wrongType } from "../errors/expect.ts";
import { templateOf } from "../template/template_node.ts";
import { isSlot, Tree } from "../template/text_tree.ts";
import { enter, enterItem, isSecret, parsePaths, type Position } from "./secret_paths.ts";

export const REDACTED = "[Redacted]";

/** Names that the logger gives to the caller's fields, and that a path need not mention. */
const OWN_PREFIX = /^(?:value$|fields\.)/;
const SCALAR = /[^,\]}]*/y;

/** One pass over JSON of the logger's making, which is valid and has no blanks. */
class Pass {
  readonly #json: string;
  #at = 0;
  #output = "";
  #copied = 0;

  constructor(json: string) {
    this.#json = json;
  }

  value(position: Position): string {
    this.#value(position);
    return this.#result;
  }

  /** Members that each have a comma before them. */
  fields(top: Position): string {
    while (this.#json[this.#at++] === ",") {
      const key = this.#key(), inner = key.replace(OWN_PREFIX, "");
      const own = inner === key ? [] : inner === "" ? top : enter(top, inner);
      this.#value([...enter(top, key), ...own]);
    }
    return this.#result;
  }

  get #result(): string {
    return this.#output + this.#json.slice(this.#copied);
  }

  #value(position: Position): void {
    const start = this.#at;
    if (!isSecret(position)) return this.#walk(position);
    this.#walk([]);
    this.#output += `${this.#json.slice(this.#copied, start)}"${REDACTED}"`;
    this.#copied = this.#at;
  }

  #walk(position: Position): void {
    const first = this.#json[this.#at];
    if (first === '"') return this.#skipString();
    if (first !== "{" && first !== "[") {
      SCALAR.lastIndex = this.#at;
      this.#at += SCALAR.exec(this.#json)![0].length;
    } else if ("]}".includes(this.#json[++this.#at]!)) this.#at++;
    else if (first === "[") this.#items(position);
    else {
      do this.#value(enter(position, this.#key())); while (this.#json[this.#at++] === ",");
    }
  }

  /** Headers and the like are written as pairs, so a string that comes first may be a key. */
  #items(position: Position): void {
    const start = this.#at;
    this.#value(enterItem(position, 0));
    const isKeyed = position.length > 0 && this.#json[start] === '"';
    const named = isKeyed ? enter(position, JSON.parse(this.#json.slice(start, this.#at))) : [];
    for (let index = 1; this.#json[this.#at++] === ","; index++) {
      this.#value([...enterItem(position, index), ...index === 1 ? named : []]);
    }
  }

  #key(): string {
    const start = this.#at;
    this.#skipString();
    return JSON.parse(this.#json.slice(start, this.#at++));
  }

  #skipString(): void {
    let at = this.#at + 1;
    while (this.#json[at] !== '"') at += this.#json[at] === "\\" ? 2 : 1;
    this.#at = at + 1;
  }
}

/** Replaces the values at some paths. */
export class Redactor {
  readonly #top: Position;

  /** `action` completes "Cannot …". */
  constructor(action: string, paths: readonly string[]) {
    if (!Array.isArray(paths)) throw wrongType(action, "redact", "an array of paths", paths);
    this.#top = parsePaths(action, paths);
  }

  covers(...keys: string[]): boolean {
    return isSecret(keys.reduce(enter, this.#top));
  }

  /** Takes what `fieldsOf` gives. */
  inFields(members: string): string {
    return new Pass(members).fields(this.#top);
  }

  /** Takes what `serialize` gives. */
  inValue(json: string): string {
    return new Pass(json).value(this.#top);
  }

  /** A template's values are fields too, and its message must not show them. */
  inSlots(tree: Tree): unknown {
    if (!Tree.hasSlots(tree)) return tree;
    const parts = Tree.partsOf(tree);
    const shown = parts.map((part) =>
      isSlot(part) && this.covers(part.slot.name) ? { text: REDACTED, style: part.style } : part
    );
    return shown.every((part, index) => part === parts[index]) ? tree : templateOf(shown);
  }
}
