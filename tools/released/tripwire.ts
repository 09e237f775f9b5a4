/** Each internal file of a release imports this first, which stops a child process that loads one. */

throw new Error("A release's internals were imported");
