import { indexedStyleIn } from "./callbacks.ts";
import { Fixer } from "./fixes.ts";
import { Inference } from "./inference.ts";
import { hasStdoutColors, mayBeFormat } from "./origins.ts";
import { takesText } from "./places.ts";
import {
  branchesOf,
  type Context,
  type Edit,
  isFunction,
  keyOf,
  type Node,
  resultsOf,
  unwrap,
} from "./syntax.ts";

const MESSAGES = {
  tinct: "Styled text has become a string, so tinct will show its escapes as text",
  stderr: "Styled text has become a string in stdout's colors, which stderr may not have",
  index: "This style is called with each item and its index, so it will show both",
};
const HINTS = {
  text: "Keep it as Text: use a tag, as in bold`a ${red(x)}` or t`…`, or join(items, separator)",
  string: "If only a string will do here, leave the styles out, as text.plain does",
  stderr: 'Pass Text, made with a tag such as t`…`, or call text.toString(colorSupport("stderr"))',
  index: "Pass only the item, as in (item) => red(item)",
};

/** A string with escapes, and its place among a call's arguments. */
type Fault = readonly [node: Node, place: string];

function faultsIn(argument: Node | null, place: string, inference: Inference): Fault[] {
  const within = (nodes: readonly (Node | null)[], step: string): Fault[] =>
    nodes.flatMap((node) =>
      node?.type === "SpreadElement"
        ? faultsIn(node.argument!, place, inference)
        : faultsIn(node, place + step, inference)
    );
  return (argument ? branchesOf(argument) : []).flatMap((node): Fault[] => {
    if (node.type === "ArrayExpression") return within(node.elements!, "[]");
    if (node.type === "ObjectExpression") return within(node.properties!, "");
    if (node.type === "Property") return within([node.value as Node], `.${keyOf(node) ?? "*"}`);
    if (node.type === "SpreadElement") return within([node.argument!], "");
    const callback = inference.callbackOf(node);
    if (callback && isFunction(callback)) return within(resultsOf(callback), "[]");
    return inference.kindOf(node)?.startsWith("escapes") ? [[node, place]] : [];
  });
}

/** Where a call sends its arguments, if that is into tinct or, through the console, to stderr. */
function destinationOf(callee: Node, inference: Inference): "tinct" | "stderr" | undefined {
  if (/^(style|composer|parser|receiver)$/.test(inference.kindOf(callee) ?? "")) return "tinct";
  const { type, object } = unwrap(callee);
  if (type !== "MemberExpression") return undefined;
  const method = keyOf(unwrap(callee)) ?? "";
  if (inference.kindOf(object!) === "text") {
    return /^(fill|render)$/.test(method) ? "tinct" : undefined;
  }
  return inference.isGlobal(object!, "console") && /^(error|warn)$/.test(method)
    ? "stderr"
    : undefined;
}

/**
 * Flags styled text that is turned into a string on its way into tinct, or to stderr, and a style
 * that is called back with an index.
 */
export function createRule(context: Context): object {
  const inference = new Inference(context.filename);
  const calls: Node[] = [];
  const note = (call: Node): void => void calls.push(call);

  function report(node: Node, message: string, hint: string, edits: Edit[]): void {
    context.report({ node, message, hint, ...edits.length > 0 && { fix: () => edits } });
  }

  function check(call: Node, fixer: Fixer): void {
    const style = indexedStyleIn(call, inference);
    if (style) report(style, MESSAGES.index, HINTS.index, fixer.fixCallback(style));
    const destination = destinationOf(call.callee ?? call.tag!, inference);
    if (!destination) return;
    const args = call.arguments ?? call.quasi!.expressions!;
    const spread = args.findIndex(({ type }) => type === "SpreadElement");
    const faults = args.flatMap((argument, i) =>
      faultsIn(argument, spread >= 0 && i >= spread ? "*" : `${i}`, inference)
    );
    for (const [node, place] of faults) {
      if (destination === "tinct") {
        const isTaken = takesText(call, place, inference);
        const hint = isTaken ? HINTS.text : `${HINTS.text}. ${HINTS.string}`;
        report(node, MESSAGES.tinct, hint, isTaken ? fixer.fix(node) : []);
      } else if (hasStdoutColors(node, inference)) {
        // The console fills in a format only if it is a string.
        const isFormat = args.length > 1 && mayBeFormat(args[0]!, inference);
        const isTaken = !isFormat && /^\d+$/.test(place);
        report(node, MESSAGES.stderr, HINTS.stderr, isTaken ? fixer.fix(node) : []);
      }
    }
  }

  return {
    CallExpression: note,
    NewExpression: note,
    TaggedTemplateExpression: note,
    AssignmentExpression: (assignment: Node): void => inference.noteAssignment(assignment),
    // By now every assignment has been seen.
    "Program:exit"(program: Node): void {
      const fixer = new Fixer(inference, program, (node) => context.sourceCode.getText(node));
      for (const call of calls) check(call, fixer);
    },
  };
}
