import assert from "node:assert/strict";
import { bold, red } from "../../mod.ts";
import * as L from "../../src/layout/mod.ts";

const isObject = (value) => typeof value === "object" && value !== null;

/** Wraps every object as it is read. A frozen one's members may not be wrapped. */
function wrapOnRead(value) {
  if (!isObject(value) || Object.isFrozen(value)) return value;
  return new Proxy(value, { get: (...args) => wrapOnRead(Reflect.get(...args)) });
}

/** Wraps a copy and all its members ahead of time but, like Valtio, leaves boxed numbers alone. */
function wrapAhead(value) {
  if (!isObject(value) || value instanceof Number) return value;
  const copy = Array.isArray(value) ? [] : Object.create(Object.getPrototypeOf(value));
  for (const [key, member] of Object.entries(value)) copy[key] = wrapAhead(member);
  return new Proxy(copy, {});
}

const WRAPPERS = {
  "a bare Proxy": (doc) => new Proxy(doc, {}),
  "a Proxy that wraps what is read": wrapOnRead,
  "a Proxy whose members are wrapped": wrapAhead,
  "a descendant": (doc) => Object.create(doc),
};

const DOCUMENTS = [
  L.group("one", L.space, "two"),
  L.styled(red, bold("one"), L.newline, "two"),
  L.table([["mod.ts", L.byteSize(4210)]], { header: ["File", "Size"] }),
  L.section("Title", L.bulletList(["a few words that have to wrap"])),
];

const show = (doc) => L.layout(doc, { width: 20, ascii: false }).toString({ level: 3 });

const USES = [
  show,
  String,
  JSON.stringify,
  L.layoutHtml,
  (doc) => L.viewOf(doc).kind,
  (doc) => show(L.lines(doc, "after")),
  (doc) => show(L.table([[doc]])),
  (doc) => show(L.dump([doc])),
];

for (const [name, wrap] of Object.entries(WRAPPERS)) {
  Deno.test(`a document shows the same through ${name}`, () => {
    for (const doc of DOCUMENTS) {
      for (const use of USES) assert.equal(use(wrap(doc)), use(doc));
    }
  });
}
