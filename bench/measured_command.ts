/** The command, which says its peak memory in kilobytes on stderr as it ends. */

import "../src/cli/main.ts";

console.error(/VmHWM:\s*(\d+)/.exec(Deno.readTextFileSync("/proc/self/status"))?.[1]);
