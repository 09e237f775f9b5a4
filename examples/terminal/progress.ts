/** Spinners and bars that share the live region, with log lines passing above them. */

import { bold, t } from "@tinct/tinct";
import { createLogger } from "@tinct/tinct/log";
import {
  bar,
  createTerminal,
  progress,
  spinner,
  typeSlowly,
  writeColumn,
} from "@tinct/tinct/terminal";

const log = createLogger({ sink: createTerminal().sink });
await typeSlowly(t`${bold("Installing")} forty packages\n`);

const [resolving, fetching, linking] = [
  spinner("Resolving"),
  progress({ label: "Fetching", total: 40 }),
  progress({ label: "Linking" }),
];
for (let count = 1; count <= 40; count++) {
  await new Promise((resolve) => setTimeout(resolve, 75));
  fetching.update({ value: count, item: `package-${count}` });
  if (count % 10 === 0) log.info("checked", { count });
  if (count === 15) resolving.done("Resolved");
}
fetching.done("Fetched");
linking.fail("Could not link");
writeColumn(t`The cache is now ${bar(0.62)} full, which leaves room for a few more installs.`, {
  x: 4,
  width: 36,
});
