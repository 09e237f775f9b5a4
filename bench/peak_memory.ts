/**
 * The most that this process has had resident, in MB. It needs Linux. `resourceUsage().maxRSS` will
 * not do, since a process inherits that figure from its parent.
 */
export function peakMegabytes(): number {
  return Number(/VmHWM:\s*(\d+)/.exec(Deno.readTextFileSync("/proc/self/status"))![1]) / 1000;
}
