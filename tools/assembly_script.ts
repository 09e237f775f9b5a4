/** Turns a kernel's TypeScript, and the log's schema, into what the AssemblyScript compiler reads. */

import { type Declaration, type Member, setterName } from "../src/log/memory/declarations.ts";

const MAX_WORD_BYTES = 8;

/** A comment, the path of an import, or in the group any other string. */
const TEXTS = /\/\*[^]*?\*\/|\/\/.*|from "[^"]*"|("(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*')/g;

/** A string literal as the 64-bit number that a `Word` is in WebAssembly. */
function numberOf(literal: string): string {
  const word: string = new Function(`return ${literal}`)();
  if (!/^[\x01-\xff]+$/.test(word) || word.length > MAX_WORD_BYTES) {
    throw new RangeError(`Cannot compile ${literal}: a word has 1 to ${MAX_WORD_BYTES} bytes`);
  }
  const number = [...word].reduceRight((sum, byte) => sum << 8n | BigInt(byte.charCodeAt(0)), 0n);
  return `u64(0x${number.toString(16)})`;
}

/** Bridges the few differences between what Deno reads and what the compiler does. */
export function toAssemblyScript(source: string): string {
  return source
    .replace(TEXTS, (text, literal) => literal ? numberOf(literal) : text)
    .replace(/(from "[^"]+)\.ts"/g, '$1"')
    .replace(/^(?:import|export) (?:type )?\{[^}]*\}/gm, (names) => names.replace(/\btype /g, ""))
    .replace(/@inline\s+\*\//g, "*/ @inline");
}

/** One accessor: its name, its parameters, its type and its body. */
type Accessor = [name: string, parameters: string[], type: string, body: string];

/** The accessors of a member. `base` is the address of its structure, and `given` names that. */
function accessorsOfMember(
  { name, offset, type }: Member,
  base: string,
  given: string[],
): Accessor[] {
  const element = type.ELEMENT ?? type;
  const parameters = type.ELEMENT ? [...given, "index: i32"] : given;
  const start = type.ELEMENT ? `${base} + index * ${element.SIZE}` : base;
  if (!element.SCALAR) return [[name, parameters, "i32", `return ${start} + ${offset};`]];
  const value = element.SCALAR === "boolean" ? "bool" : "i32";
  return [
    [name, parameters, value, `return ${value}(load<i32>(${start}, ${offset}));`],
    [
      setterName(name),
      [...parameters, `value: ${value}`],
      "void",
      `store<i32>(${start}, value, ${offset});`,
    ],
  ];
}

function accessorsOfBits({ name, offset, type }: Member): Accessor[] {
  const mask = 2 ** type.SIZE - 1;
  return [
    [name, ["packed: i32"], "i32", `return packed >> ${offset} & ${mask};`],
    [
      setterName(name, "with"),
      ["packed: i32", "value: i32"],
      "i32",
      `return packed & ~(${mask} << ${offset}) | value << ${offset};`,
    ],
  ];
}

function functionOf(keyword: string, [name, parameters, type, body]: Accessor): string {
  const result = keyword === "static set" ? "" : `: ${type}`;
  return `  @inline ${keyword} ${name}(${parameters.join(", ")})${result} { ${body} }\n`;
}

/** A structure or a packed integer is a type, and a namespace of functions over it. */
function namespaceOf(name: string, { KIND, SIZE, MEMBERS }: Declaration): string {
  const functions = MEMBERS.flatMap((member) =>
    KIND === "packed" ? accessorsOfBits(member) : accessorsOfMember(member, "at", ["at: i32"])
  ).map((accessor) => functionOf("export function", accessor));
  return `export type ${name} = i32;\nexport namespace ${name} {\n` +
    `  export const SIZE: i32 = ${SIZE};\n${functions.join("")}}\n`;
}

/** A region is a class whose static properties read and write its members. */
function classOf(name: string, { START, SIZE, MEMBERS }: Declaration): string {
  const members = MEMBERS.flatMap((member) => {
    const accessors = accessorsOfMember({ ...member, offset: START! + member.offset }, "0", []);
    if (member.type.ELEMENT) return accessors.map((accessor) => functionOf("static", accessor));
    return accessors.map(([, ...rest], index) =>
      functionOf(index === 0 ? "static get" : "static set", [member.name, ...rest])
    );
  });
  const bounds = Object.entries({ START, END: START! + SIZE }).map(([bound, address]) =>
    functionOf("static get", [bound, [], "i32", `return ${address};`])
  );
  return `export class ${name} {\n${[...bounds, ...members].join("")}}\n`;
}

/** The module that stands in for a schema, with every accessor inlined and every offset constant. */
export function accessorsOf(schema: Readonly<Record<string, Declaration>>): string {
  return Object.entries(schema).map(([name, declared]) =>
    (declared.KIND === "region" ? classOf : namespaceOf)(name, declared)
  ).join("");
}
