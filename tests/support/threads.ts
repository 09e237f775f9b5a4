import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { childEnvironment } from "./child.ts";
import { within } from "./deadline.ts";

const JOBS = 7;
const LINE = '{"level":30,"msg":"a"}\n';

function namesOfThreads(pid) {
  return [...Deno.readDirSync(`/proc/${pid}/task`)].flatMap(({ name }) => {
    try {
      return Deno.readTextFileSync(`/proc/${pid}/task/${name}/comm`);
    } catch {
      // The thread has just ended.
      return [];
    }
  });
}

/**
 * Runs `tinct log`, and counts its threads once it has written a line, by which time they have
 * started. Deno's own pool is left out, since its size depends on the machine's load.
 */
async function countThreads([program, ...args], jobs, { cwd, env = {} }) {
  const child = new Deno.Command(program, {
    args: [...args, "log", "--color=never", "--jobs", `${jobs}`],
    ...{ cwd, clearEnv: true, env: childEnvironment(env) },
    ...{ stdin: "piped", stdout: "piped", stderr: "piped" },
  }).spawn();
  async function talk() {
    const stdin = child.stdin.getWriter(), stdout = child.stdout.getReader();
    await stdin.write(Buffer.from(LINE));
    const first = await stdout.read();
    const count = namesOfThreads(child.pid).filter((name) => !name.startsWith("tokio")).length;
    stdout.releaseLock();
    // More than a few pieces, so that the threads have some to style.
    const ended = child.output();
    await stdin.write(Buffer.from(LINE.repeat(200_000)));
    await stdin.close();
    const { code, stdout: rest, stderr } = await ended;
    assert.deepEqual([code, Buffer.from(stderr).toString()], [0, ""]);
    assert.ok(Buffer.concat([first.value, rest]).toString() === "INFO  a\n".repeat(200_001));
    return count;
  }
  try {
    return await within(talk(), `the end of ${args.join(" ")} log`);
  } finally {
    await Promise.allSettled([Promise.try(() => child.kill("SIGKILL")), child.status]);
  }
}

/** Whether a command that runs `tinct` starts threads for `--jobs`. Either way its output must be right. Linux only. */
export async function startsThreads(command, options = {}) {
  const [one, several] = [
    await countThreads(command, 1, options),
    await countThreads(command, JOBS, options),
  ];
  return several - one >= JOBS - 2;
}
