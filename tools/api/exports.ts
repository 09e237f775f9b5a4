/** Lists what each entry point exports, a line for each signature and member, as it is declared. */

import { fileURLToPath } from "node:url";
import ts from "typescript";
import config from "../../deno.json" with { type: "json" };

const ROOT = new URL("../../", import.meta.url);
const PATHS = Object.entries(config.exports).map(([entry, path]) =>
  [entry, fileURLToPath(new URL(path, ROOT))] as const
);

const program = ts.createProgram(PATHS.map(([, path]) => path), {
  target: ts.ScriptTarget.ESNext,
  module: ts.ModuleKind.Preserve,
  allowImportingTsExtensions: true,
  strict: true,
  types: [],
});
const checker = program.getTypeChecker();
const printer = ts.createPrinter({ removeComments: true });

function textOf(node: ts.Node): string {
  return printer.printNode(ts.EmitHint.Unspecified, node, node.getSourceFile()).replace(
    /\s+/g,
    " ",
  );
}

function genericsOf(
  { typeParameters }: { typeParameters?: readonly ts.Node[] | undefined },
): string {
  return typeParameters ? `<${typeParameters.map(textOf).join(", ")}>` : "";
}

function typeOf(node: ts.Declaration & { type?: ts.TypeNode | undefined }): string {
  return node.type ? textOf(node.type) : checker.typeToString(checker.getTypeAtLocation(node));
}

/** The names of parameters are left out, since no caller depends on them. */
function signatureOf(signature: ts.Signature): string {
  const declared = signature.declaration as ts.SignatureDeclaration | undefined;
  if (!declared) return "()";
  const parameters = declared.parameters.map((parameter) => {
    const lead = parameter.dotDotDotToken
      ? "..."
      : textOf(parameter.name) === "this"
      ? "this: "
      : "";
    const isOptional = parameter.questionToken || parameter.initializer;
    return isOptional ? `[${typeOf(parameter)}]` : lead + typeOf(parameter);
  });
  const result = declared.type ? `: ${textOf(declared.type)}` : "";
  return `${genericsOf(declared)}(${parameters.join(", ")})${result}`;
}

function isPublicAndOwn(node: ts.Declaration | undefined): boolean {
  if (!node) return true;
  const name = ts.getNameOfDeclaration(node);
  const isPrivate = ts.getCombinedModifierFlags(node) & ts.ModifierFlags.Private ||
    (name && ts.isPrivateIdentifier(name));
  return !isPrivate && !program.isSourceFileDefaultLibrary(node.getSourceFile());
}

function* membersOf(owner: string, type: ts.Type): Iterable<string> {
  for (const signature of type.getCallSignatures()) yield owner + signatureOf(signature);
  for (const member of type.getProperties()) {
    const node = member.valueDeclaration;
    if (member.name === "prototype" || !isPublicAndOwn(node)) continue;
    const name = `${owner}.${checker.symbolToString(member)}`;
    const mark = member.flags & ts.SymbolFlags.Optional ? "?" : "";
    // A mapped type's members have no declaration. The mapped type itself is listed.
    if (!node) yield name + mark;
    else if (member.flags & ts.SymbolFlags.Method) {
      const method = checker.getNonNullableType(checker.getTypeOfSymbol(member));
      yield* method.getCallSignatures().map((signature) => name + mark + signatureOf(signature));
    } else {
      const isReadonly = ts.getCombinedModifierFlags(node) & ts.ModifierFlags.Readonly ||
        (ts.isGetAccessor(node) && !(member.flags & ts.SymbolFlags.SetAccessor));
      yield `${name}${mark}: ${typeOf(node)}${isReadonly ? "" : ", writable"}`;
    }
  }
}

function* linesOf(name: string, symbol: ts.Symbol): Iterable<string> {
  const node = symbol.declarations![0]!;
  if (ts.isSourceFile(node)) {
    yield* exportsOf(symbol, `${name}.`);
  } else if (ts.isFunctionDeclaration(node)) {
    yield* membersOf(name, checker.getTypeOfSymbol(symbol));
  } else if (ts.isTypeAliasDeclaration(node)) {
    // A line for each member of a union, so that one more is an addition.
    const [sign, types] = ts.isUnionTypeNode(node.type)
      ? ["may be", node.type.types]
      : ["=", [node.type]];
    yield* types.map((type) => `${name}${genericsOf(node)} ${sign} ${textOf(type)}`);
  } else if (ts.isInterfaceDeclaration(node) || ts.isClassDeclaration(node)) {
    const kind = ts.isClassDeclaration(node) ? "class" : "type";
    const bases = node.heritageClauses?.map(textOf).join("") ?? "";
    yield `${name}${genericsOf(node)} is a ${kind}${bases}`;
    yield* membersOf(name, checker.getDeclaredTypeOfSymbol(symbol));
    if (kind === "type") return;
    const statics = checker.getTypeOfSymbol(symbol);
    yield* membersOf(`(typeof ${name})`, statics);
    for (const signature of statics.getConstructSignatures()) {
      const isShown = !signature.declaration ||
        ts.isConstructSignatureDeclaration(signature.declaration) ||
        isPublicAndOwn(signature.declaration);
      if (isShown) yield `${name} new${signatureOf(signature)}`;
    }
  } else {
    yield `${name}: ${typeOf(node)}`;
  }
}

function* exportsOf(module: ts.Symbol, prefix: string): Iterable<string> {
  for (const exported of checker.getExportsOfModule(module)) {
    const isAlias = exported.flags & ts.SymbolFlags.Alias;
    yield* linesOf(prefix + exported.name, isAlias ? checker.getAliasedSymbol(exported) : exported);
  }
}

export function exportLines(): string[] {
  return PATHS.flatMap(([entry, path]) => {
    const module = checker.getSymbolAtLocation(program.getSourceFile(path)!)!;
    return [`${entry} is an entry point`, ...exportsOf(module, `${entry} `)];
  });
}
