import assert from "node:assert/strict";
import { colorSupport, detectColor } from "../../mod.ts";

const TTY = { isTerminal: true };
const PIPE = { isTerminal: false };
const XTERM = "TERM=xterm-256color";

const CASES = [
  [`${XTERM} FORCE_COLOR=3`, { ...TTY, args: ["--no-color"] }, 0],
  ["NO_COLOR=1", { ...PIPE, args: ["--color"] }, 1],
  [XTERM, { ...PIPE, args: ["--color"] }, 2],
  ["COLORTERM=truecolor", { ...TTY, args: ["--color=16"] }, 1],
  ["FORCE_COLOR=0", { ...PIPE, args: ["--no-color", "--color=256"] }, 2],
  ["", { ...PIPE, args: ["--color=16m"] }, 3],
  [XTERM, { ...TTY, args: ["--no-colors"] }, 0],
  [XTERM, { ...TTY, args: ["--color=false"] }, 0],
  [XTERM, { ...PIPE, args: ["--colors"] }, 2],
  [XTERM, { ...PIPE, args: ["--color=true"] }, 2],
  ["", { ...PIPE, args: ["--color=full"] }, 3],
  ["", { ...PIPE, args: ["--color=truecolor"] }, 3],
  ["", { ...PIPE, args: ["--", "--color"] }, 0],
  [XTERM, { ...TTY, args: ["--no-color", "--color=auto"] }, 2],
  [`${XTERM} FORCE_COLOR=0`, TTY, 0],
  ["FORCE_COLOR=0", PIPE, 0],
  [`${XTERM} FORCE_COLOR=false`, TTY, 0],
  ["FORCE_COLOR=2 COLORTERM=truecolor", TTY, 2],
  ["FORCE_COLOR=3 NO_COLOR=1 TERM=dumb", PIPE, 3],
  ["FORCE_COLOR=true", PIPE, 1],
  [`FORCE_COLOR=true ${XTERM}`, PIPE, 2],
  ["FORCE_COLOR=true TERM=dumb COLORTERM=24bit", PIPE, 1],
  ["FORCE_COLOR=", PIPE, 0],
  ["FORCE_COLOR=junk", PIPE, 0],
  [`${XTERM} NO_COLOR=`, TTY, 2],
  [`${XTERM} NO_COLOR=0`, TTY, 0],
  ["NO_COLOR=1 CLICOLOR_FORCE=1", TTY, 0],
  ["CLICOLOR_FORCE=1", PIPE, 1],
  ["CLICOLOR_FORCE=0", PIPE, 0],
  ["CI=true GITHUB_ACTIONS=true COLORTERM=truecolor", PIPE, 0],
  ["TF_BUILD=1 AGENT_NAME=a", PIPE, 0],
  ["TERM=dumb COLORTERM=24bit", TTY, 0],
  ["", { ...TTY, platform: "win32", osRelease: "10.0.14931" }, 3],
  ["", { ...TTY, platform: "windows", osRelease: "10.0.10586" }, 2],
  ["", { ...TTY, platform: "windows", osRelease: "6.1.7601" }, 1],
  ["CI=true GITHUB_ACTIONS=true", TTY, 3],
  [`CI=true GITLAB_CI=true ${XTERM}`, TTY, 1],
  ["CI=true CI_NAME=codeship", TTY, 1],
  [`CI=true ${XTERM}`, TTY, 2],
  ["TEAMCITY_VERSION=2024.1", TTY, 1],
  ["TEAMCITY_VERSION=9.0.5", TTY, 0],
  ["TF_BUILD=1 AGENT_NAME=a", TTY, 1],
  ["COLORTERM=24bit", TTY, 3],
  ["COLORTERM=yes", TTY, 1],
  ["TERM_PROGRAM=iTerm.app TERM_PROGRAM_VERSION=3.5.0", TTY, 3],
  ["TERM_PROGRAM=iTerm.app TERM_PROGRAM_VERSION=2.9", TTY, 2],
  ["TERM_PROGRAM=Apple_Terminal", TTY, 2],
  [`TERM_PROGRAM=vscode ${XTERM}`, TTY, 3],
  [`TERM_PROGRAM=WezTerm ${XTERM}`, TTY, 3],
  [`WT_SESSION=1 ${XTERM}`, TTY, 3],
  ["TERM=xterm-kitty", TTY, 3],
  ["TERM=xterm-ghostty", TTY, 3],
  ["TERM=screen-256", TTY, 2],
  ["TERM=linux", TTY, 1],
  ["TERM=unheard-of", TTY, 0],
];

Deno.test("detectColor() follows the first rule that applies", () => {
  for (const [variables, facts, level] of CASES) {
    const env = Object.fromEntries(variables.split(" ").map((pair) => pair.split("=")));
    const found = detectColor({ env, ...facts });
    assert.equal(found.level, level, `${variables} ${JSON.stringify(facts)}`);
    assert.deepEqual(detectColor({ env: (name) => env[name], ...facts }), found);
  }
});

Deno.test("detectColor() treats an unreadable variable as unknown, and names the grant", () => {
  for (const env of [() => null, () => assert.fail("not capable")]) {
    const { level, reason } = detectColor({ env, ...TTY });
    assert.equal(level, 2);
    assert.match(reason, /--allow-env=TERM,COLORTERM/);
    assert.equal(detectColor({ env, ...PIPE }).level, 0);
  }
  const partly = detectColor({ env: (name) => name === "TERM" ? "xterm-256color" : null, ...TTY });
  assert.equal(partly.level, 2);
  assert.match(partly.reason, /--allow-env/);
  const basic = detectColor({ env: (name) => name === "TERM" ? "linux" : null, ...TTY });
  assert.equal(basic.level, 1);
});

Deno.test("detectColor() shows a variable's value inertly in its reason", () => {
  assert.equal(detectColor({ env: { TERM: "xterm\x1b" }, ...TTY }).reason, 'TERM is "xterm\\x1b"');
});

Deno.test("colorSupport() rejects a stream that it does not know", () => {
  assert.throws(() => colorSupport("stdin"), /"stdout" or "stderr", got "stdin"/);
});
