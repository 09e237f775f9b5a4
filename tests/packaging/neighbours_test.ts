import { linuxTest } from "../support/descriptors.ts";
import { assertKeepsLinesWhole } from "../support/neighbours.ts";
import { app, tool } from "./installed.ts";

for (const [name, program] of [["Node", "node"], ["Bun", tool("bun")]]) {
  linuxTest(
    `on ${name}, a line is not torn by another process on the same pipe or file`,
    () => assertKeepsLinesWhole({ command: [program], cwd: app }),
  );
}
