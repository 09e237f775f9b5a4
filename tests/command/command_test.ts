import assert from "node:assert/strict";
import { cp } from "../../examples/commands/cp.ts";
import { darcs } from "../../examples/commands/darcs.ts";
import { rm } from "../../examples/commands/rm.ts";
import { tail } from "../../examples/commands/tail.ts";
import {
  command,
  CommandError,
  escapeDoc,
  evaluate,
  option,
  types,
} from "../../src/command/mod.ts";
import { attempt, hostileCommand } from "../support/commands.ts";

const patches = command({
  name: "patches",
  default: "whatsnew",
  commands: [command({
    name: "whatsnew",
    about: "List the changes",
    exits: { 1: "Nothing has changed." },
    run: () => Promise.reject(new CommandError("no changes", { code: 1 })),
  })],
});
const parsed = async (tool, line, env) => JSON.parse((await attempt(tool, line, env)).stdout);

Deno.test("rm, cp, tail and darcs parse their command lines", async () => {
  assert.deepEqual(await parsed(rm, "-fRI src"), {
    ask: "once",
    isRecursive: true,
    files: ["src"],
  });
  assert.deepEqual((await parsed(cp, "src -v docs tests")).paths, {
    sources: ["src", "docs"],
    target: "tests",
  });
  assert.deepEqual(await parsed(tail, "-n +5 -f LICENSE -q"), {
    lines: { from: "start", count: 5 },
    follow: "descriptor",
    headings: false,
    files: ["LICENSE"],
  });
  assert.deepEqual(await parsed(darcs, "-q record -av --ask-deps", { DARCS_EMAIL: "me" }), {
    isDebugging: false,
    verbosity: "verbose",
    author: "me",
    takesAll: true,
    asksDependencies: true,
    files: [],
  });
});

Deno.test("a mistake goes to stderr with the usage line, and exits with 124", async () => {
  const { code, stdout, stderr } = await attempt(cp, "out");
  assert.deepEqual([code, stdout, ...stderr.split("\n")], [
    124,
    "",
    "cp: SOURCE is missing: expected a file or directory",
    "Usage: cp [OPTION]... SOURCE... DEST",
    'Try "cp --help" for more.',
    "",
  ]);
  const mistakes = [
    [cp, "src docs out", /DEST to be a directory/],
    [rm, "nowhere", /FILE to be a file or directory, got "nowhere": it does not exist/],
    [tail, "--pid 0", /--pid to be an integer of at least 1, got "0"/],
    [darcs, "recrod", /unknown command "recrod"; did you mean "record"/],
    [darcs, "rec", /unknown command "rec": expected "initialize", /],
    [rm, "--help=grof", /did you mean "groff"/],
    [patches, "-z", /or: patches whatsnew\n/],
    [darcs, "record -z", /Usage: darcs record \[OPTION\]/],
  ];
  for (const [tool, line, message] of mistakes) {
    assert.match((await attempt(tool, line)).stderr, message);
  }
});

Deno.test("a handler's value, failure and crash each have their outcome", async () => {
  const running = (run) => command({ name: "tool", run });
  const ran = await attempt(running(() => Promise.resolve(7)), "");
  assert.deepEqual([ran.kind, ran.code, ran.value], ["ran", 0, 7]);
  const failed = await attempt(patches, "");
  assert.deepEqual([failed.kind, failed.code, failed.stderr], [
    "failure",
    1,
    "patches: no changes\n",
  ]);
  const crashed = await attempt(
    running((_, { stdout }) => (stdout.write("kept"), Promise.reject(new Error("\x1bno")))),
    "",
  );
  assert.deepEqual([crashed.code, crashed.stdout], [125, "kept"]);
  assert.match(crashed.stderr, /^tool: internal error\nError: \\x1bno\n {2}at /);

  const stdout = { writeSync: () => assert.fail("disk full") };
  const full = await evaluate(darcs, {
    args: ["-h"],
    stdout,
    stderr: { writeSync: ({ length }) => length },
  });
  assert.deepEqual([full.code, full.error.message], [123, "cannot write the output: disk full"]);
});

Deno.test("subcommands nest, and inherit the version", async () => {
  const add = command({
    name: "add",
    args: { host: option("-h", types.string) },
    run: ({ host }, { names }) => [...names, host],
  });
  const git = command({
    name: "git",
    version: "2",
    commands: [command({ name: "remote", commands: [add] })],
  });
  assert.deepEqual((await attempt(git, "remote add -h x")).value, ["git", "remote", "add", "x"]);
  assert.equal((await attempt(git, "remote add --version")).stdout, "2\n");
  assert.match((await attempt(git, "--verison")).stderr, /did you mean "--version"/);
  assert.match((await attempt(git, "remote")).stderr, /a command is missing: expected "add"/);
  assert.match((await attempt(git, "-x remote")).stderr, /a command is missing before "-x"/);
});

Deno.test("a command's name is never abbreviated, even where only one would fit", async () => {
  const app = (...names) =>
    command({ name: "app", commands: names.map((name) => command({ name, run: () => name })) });
  for (const tool of [app("status"), app("status", "stop")]) {
    const { code, stderr } = await attempt(tool, "st");
    assert.equal(code, 124);
    assert.match(stderr, /unknown command "st": expected "status"/);
    assert.match((await attempt(tool, "statu")).stderr, /did you mean "status"/);
  }
});

Deno.test("-h is a summary", async () => {
  assert.equal(
    (await attempt(darcs, "record -h")).stdout,
    `Usage: darcs record [OPTION]... [PATH]...

Save the changes as a patch

Options
  -m, --patch-name=NAME  What to call it.
  -A, --author=EMAIL     Who made it. (variable DARCS_EMAIL)
  -a, --all              Take every change without asking.
  --ask-deps             Ask what it depends on.
  -h                     Show a summary.
  --help[=FORMAT]        Show the manual. (auto, plain, groff or pager)
  --version              Show the version.

Global options
  --debug                Show only what helps to debug.
  -q, --quiet            Say less.
  -v, --verbose          Say more.
  --prehook=COMMAND      Run COMMAND first.
`,
  );
});

Deno.test("--help is the manual, with its sections in order, and beats all else", async () => {
  const manual = async (tool, line) => (await attempt(tool, line)).stdout;
  const sections = async (tool, line) => (await manual(tool, line)).match(/^\S.*/gm).join(", ");
  assert.equal(
    await sections(rm, "--bad --version --help=nonsense"),
    "NAME, SYNOPSIS, DESCRIPTION, OPTIONS, COMMON OPTIONS, EXIT STATUS, EXAMPLES, SEE ALSO",
  );
  assert.equal(
    await sections(darcs, "--help"),
    "NAME, SYNOPSIS, COMMANDS, MORE HELP, COMMON OPTIONS, EXIT STATUS",
  );
  assert.match(
    await manual(darcs, ""),
    /manual:\n {4}darcs COMMAND --help/,
  );
  assert.equal(await manual(darcs, "help record"), await manual(darcs, "record --help"));
  assert.match(await manual(darcs, "help topics"), /^topics\npatterns\n/);
  assert.match(await manual(patches, "--help"), /List the changes \(default\)/);
  assert.match(
    await manual(darcs, "initialize --help"),
    /SEE ALSO\n {4}darcs\(1\), darcs-record\(1\)\n$/,
  );
  assert.match(await manual(patches, "whatsnew --help"), /\n {4}1 +Nothing has changed/);
  assert.match(await manual(tail, "--help"), /-f, --follow\[=BY\][^]*ENVIRONMENT\n {4}TAIL_LINES/);
});

Deno.test("help has styles only where colour is on and the format allows", async () => {
  const isStyled = async (line, env) => (await attempt(rm, line, env)).stdout.includes("\x1b");
  const on = { FORCE_COLOR: "1" };
  assert.deepEqual([
    await isStyled("--help"),
    await isStyled("--help", on),
    await isStyled("--help=plain", on),
  ], [false, true, false]);
});

Deno.test("escapeDoc() makes any text literal", async () => {
  const text = "$(b,x) \\$ (a\\) $(";
  const tool = command({
    name: "tool",
    man: [escapeDoc(text), `$(i,${escapeDoc(text)})`],
    run() {},
  });
  assert.ok((await attempt(tool, "--help")).stdout.includes(`${text}\n\n    ${text}\n`));
});

Deno.test("text stays text in groff and in a terminal", async () => {
  const { stdout } = await attempt(hostileCommand(), "--help=groff", { SOURCE_DATE_EPOCH: "0" });
  assert.match(stdout, /^\.TH "ODD" 1 1970-01-01 /);
  assert.doesNotMatch(stdout, /^(?!\.(TH|SH) |\.(PP|TP|PD|PD 0|nf|fi|nh|ad l)$)[.']|[^\n\t -~]/m);
  assert.doesNotMatch(stdout, /\\(?![e&-]|f[BIR]|\((dq|aq|ga|ha|ti)|\[u[\dA-F]+\])/);
  assert.doesNotMatch((await attempt(hostileCommand(), "--help")).stdout, /\x1b/);
});

Deno.test("completion offers commands, options and values", async () => {
  const offered = async (tool, ...words) =>
    (await attempt(tool, ["--__complete", "words", ...words])).stdout.replace(/\t.*/g, "").trim()
      .split("\n");
  assert.deepEqual(await offered(darcs, "r"), ["none", "record"]);
  assert.deepEqual(await offered(darcs, "record", "--a"), [
    "none",
    "--author",
    "--all",
    "--ask-deps",
  ]);
  assert.deepEqual(await offered(darcs, "initialize", "--repodir", ""), ["directories"]);
  assert.deepEqual(await offered(tail, "--follow=n"), ["none", "--follow=name"]);
  assert.deepEqual(await offered(tail, "--follow", "n"), ["none", "name"]);
  assert.deepEqual(await offered(tail, "-fn"), ["none", "-fname"]);
  const inBash = async (line) => (await attempt(darcs, ["--__complete", "bash", line, "r"])).stdout;
  assert.deepEqual([await inBash("darcs 2>/dev/null r"), await inBash("darcs > r")], [
    "none\nrecord\n",
    "files\n",
  ]);
  assert.deepEqual(await offered(tail, "--", "-"), ["files"]);
  const tags = types.list({
    ...types.string,
    complete: () => Promise.resolve(["red", "bad\nline", "blue"]),
  });
  const tool = command({ name: "tool", args: { tags: option("-t", tags) }, run() {} });
  assert.deepEqual(await offered(tool, "-t", "red,b"), ["none", "red,blue"]);
});
