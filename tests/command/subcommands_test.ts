import assert from "node:assert/strict";
import {
  command,
  counted,
  flag,
  HelpRequest,
  option,
  positional,
  types,
  writeSupportFiles,
} from "../../src/command/mod.ts";
import { input } from "../../src/terminal/mod.ts";
import { createTestTerminal } from "../../src/testing/mod.ts";
import { runDeno } from "../support/child.ts";
import { attempt } from "../support/commands.ts";

const verbosity = counted("-v, --verbose", { about: "Say more." });
const repository = option("-C", types.string, { absent: "the current folder" });
const branch = { ...types.string, completeWith: (_, typed) => [`${typed.peek(repository)}-main`] };
const tool = command({
  name: "tool",
  globals: {
    verbosity,
    repository,
    tint: option("--tint", types.oneOf(["on", "off"]), { implied: "on" }),
  },
  commands: (command) => [
    command({
      name: "create",
      section: "Start here",
      args: { name: positional(0, branch, { env: "NAME", default: "x" }) },
      run: (args) => args,
    }),
    command({
      name: "remote",
      globals: { isDry: flag("-n") },
      commands: [
        command({ name: "add", about: "Add one", args: { verbosity }, run: (args) => args }),
      ],
    }),
    command({
      name: "lost",
      hidden: true,
      args: { isOther: flag("-o") },
      run({ isOther }) {
        throw new HelpRequest(isOther ? { command: ["remote", "add"], manual: true } : {});
      },
    }),
    command({ name: "ask", run: () => input({ message: "Name?" }) }),
  ],
});

Deno.test("globals are taken before, between and after the names of subcommands", async () => {
  const none = { verbosity: 0, repository: undefined, tint: undefined };
  const cases = {
    "-v create": { verbosity: 1, name: "x" },
    "-vC create create -v a": { verbosity: 2, repository: "create", name: "a" },
    "--tint create off": { tint: "on", name: "off" },
    "--tint off create": { tint: "off", name: "x" },
    "-v remote -n --verbose add -v": { verbosity: 3, isDry: true },
  };
  for (const [line, expected] of Object.entries(cases)) {
    assert.deepEqual((await attempt(tool, line)).value, { ...none, ...expected }, line);
  }
  assert.equal((await attempt(tool, "create", { NAME: "set" })).value.name, "set");
  const mistakes = {
    "-v": /a command is missing:/,
    "-v craete": /unknown command "craete".*"create"/,
    "-n remote add": /a command is missing before "-n"/,
    "create -n": /unknown option "-n"/,
    "-C a create -C b": /only once/,
    "help nope": /unknown command "nope"/,
  };
  for (const [line, message] of Object.entries(mistakes)) {
    const { code, stderr } = await attempt(tool, line);
    assert.equal(code, 124, line);
    assert.match(stderr, message);
  }
});

Deno.test("a global that clashes, or is a positional, is refused where it is declared", () => {
  const declare = (globals, args) => () =>
    command({
      name: "a",
      globals,
      commands: [command({ name: "b", commands: [command({ name: "c", args, run() {} })] })],
    });
  assert.throws(
    declare({ verbosity }, { other: flag("-v") }),
    /"-v" is global, and "c" has another/,
  );
  assert.throws(declare({ verbosity }, { verbosity: flag("-w") }), /"verbosity" is global/);
  assert.throws(declare({ name: positional(0, types.string) }), /a positional cannot be global/);
});

Deno.test("help, man pages and completion have the globals and the headings", async () => {
  const out = async (line) => (await attempt(tool, line)).stdout;
  assert.match(
    await out("-h"),
    /Start here\n {2}create\n\nCommands\n {2}remote\n {2}ask\n {2}help /,
  );
  assert.match(
    await out("create -h"),
    /Global options\n.*Say more.*\n.*default the current folder[^]*alone it means on/,
  );
  assert.match(
    await out("--help=groff"),
    /SH "START HERE"[^]*SH "COMMANDS"[^]*SH "GLOBAL OPTIONS"/,
  );
  const offered = async (...words) =>
    (await out(["--__complete", "words", ...words])).match(/^.+(?=\t)/gm);
  assert.deepEqual(await offered("-v", "remote", "add", "--v"), ["--verbose"]);
  assert.deepEqual(await offered("-v", ""), ["create", "remote", "ask", "help"]);
  assert.deepEqual(await offered("help", "remote", ""), ["add"]);
  assert.deepEqual(await offered("-C", "shop", "create", ""), ["shop-main"]);
});

Deno.test("help is a command unless the word has a meaning, and a handler can ask for it", async () => {
  const same = {
    "help": "--help",
    "-v help remote add": "remote add --help",
    "remote help add": "remote add --help",
    "lost": "lost -h",
    "lost -o": "remote add --help",
  };
  for (const [line, other] of Object.entries(same)) {
    assert.deepEqual(await attempt(tool, line), await attempt(tool, other));
  }
  const own = command({ name: "help", run: () => "own" });
  const word = { args: { word: positional(0, types.string) }, run: ({ word }) => word };
  assert.equal((await attempt(command({ name: "a", commands: [own] }), "help")).value, "own");
  assert.equal(
    (await attempt(command({ name: "a", commands: [tool], ...word }), "help")).value,
    "help",
  );
});

Deno.test("Ctrl-C in a prompt is 130 and silent, and a question with no answer is one line", async () => {
  const endings = [[false, "\x03", 130, /^$/], [true, "", 123, /^tool: .*"Name\?".*\n$/]];
  for (const [pipe, keys, expected, message] of endings) {
    using terminal = createTestTerminal({ pipe });
    const outcome = attempt(tool, "ask");
    await terminal.type(keys);
    await terminal.endInput();
    const { code, stderr } = await outcome;
    assert.equal(code, expected);
    assert.match(stderr, message);
  }
});

Deno.test("the colour option decides for strings, the console, Writers, help and errors", async () => {
  const program = `
    import { createWriter, red } from "@tinct/tinct";
    import { colorOption, command, main } from "@tinct/tinct/command";
    String(red("before"));
    const run = (_, { stdout }) => {
      console.log(String(red("a")));
      console.log(red("b"));
      createWriter().write(red("c\\n"));
      stdout.write(red("d"));
    };
    await main(command({ name: "t", globals: { color: colorOption() }, commands: [command({ name: "go", run })] }));`;
  async function colored(line, env = {}) {
    const { stdout, stderr } = await runDeno(
      ["run", "-q", "--allow-env", "--config=deno.json", "-", ...line.split(" ")],
      env,
      program,
    );
    return (stdout + stderr).split("\n").filter((row) => row.includes("\x1b[")).length;
  }
  const forced = { FORCE_COLOR: "3" };
  assert.deepEqual(
    await Promise.all([
      colored("--color go"),
      colored("go"),
      colored("go --color --no-color", forced),
      colored("--no-color -h", forced),
      colored("--color=16 nope"),
    ]),
    [4, 0, 0, 0, 2],
  );
});

Deno.test("the colour option reaches what was made, and had written, before it was read", async () => {
  const program = `
    import { createWriter, red, slot, t } from "@tinct/tinct";
    import { colorOption, command, main } from "@tinct/tinct/command";
    import { createLogger, logTapeFormatter } from "@tinct/tinct/log";
    import { createTerminal } from "@tinct/tinct/terminal";
    const [out, fixed] = [createWriter(), createWriter({ level: 1 })];
    const emit = out.bind(t\`\${red(slot("word"))}\\n\`);
    const [log, format, terminal] = [createLogger().child({}), logTapeFormatter(), createTerminal()];
    function say(word) {
      for (let i = 0; i < 3; i++) emit({ word });
      out.write(red(word + "\\n"));
      log.warn(word);
      log.info(red(word));
      terminal.write(red(word + "\\n"));
      const record = { level: "info", category: [], message: [word], properties: {}, timestamp: 0 };
      console.log(format(record).trimEnd());
      fixed.write(red("fixed\\n"));
      emit({ word });
    }
    say("early");
    await main(command({ name: "t", args: { color: colorOption() }, run: () => say("late") }));`;
  async function looks(flag, env) {
    const args = ["run", "-q", "--allow-env", "--config=deno.json", "-", flag];
    const { stdout } = await runDeno(args, env, program);
    return stdout.trimEnd().split("\n").map((row) =>
      /early|late|fixed/.exec(row)[0][0] + (row.includes("\x1b[") ? "+" : "")
    ).join(" ");
  }
  const said = (look) => `${`${look} `.repeat(8)}f+ ${look}`;
  assert.deepEqual(
    await Promise.all([looks("--color", {}), looks("--no-color", { FORCE_COLOR: "3" })]),
    [`${said("e")} ${said("l+")}`, `${said("e+")} ${said("l")}`],
  );
});

Deno.test("a list completes its last item by the options typed so far", async () => {
  const args = { repository, names: option("--names", types.list(branch)) };
  const { stdout } = await attempt(
    command({ name: "t", args, run() {} }),
    "--__complete words -C shop --names a,s",
  );
  assert.match(stdout, /^a,shop-main\b/m);
});

Deno.test("a tool's man pages and completions are written to a folder", async () => {
  const folder = Deno.makeTempDirSync();
  try {
    assert.deepEqual(
      (await writeSupportFiles(tool, folder)).map((path) => path.slice(folder.length + 1)),
      [
        ...["tool", "tool-create", "tool-remote", "tool-ask", "tool-remote-add"].map((name) =>
          `man/man1/${name}.1`
        ),
        "bash-completion/completions/tool",
        "zsh/site-functions/_tool",
        "fish/vendor_completions.d/tool.fish",
      ],
    );
    const page = `${folder}/man/man1/tool-remote-add.1`;
    assert.equal(
      Deno.readTextFileSync(page),
      (await attempt(tool, "remote add --help=groff")).stdout,
    );
    await assert.rejects(writeSupportFiles(tool, page), /^Error: Cannot write .*tool\.1: /);
  } finally {
    Deno.removeSync(folder, { recursive: true });
  }
});

Deno.test("a completer is given only the prefix, so a second parameter keeps its default", async () => {
  const word = positional(0, {
    ...types.string,
    complete: (prefix, times = 2) => [prefix.repeat(times)],
  });
  const repeat = command({ name: "repeat", args: { word }, run() {} });
  assert.equal((await attempt(repeat, "--__complete words x")).stdout, "none\nxx\t\n");
});
