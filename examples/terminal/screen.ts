/** A full screen of moving colour that shows each event. Q or Ctrl-C ends it. */

import { inverse } from "@tinct/tinct";
import { createTerminal, Screen } from "@tinct/tinct/terminal";

const terminal = createTerminal();
using _fullScreen = terminal.fullScreen();
const screen = new Screen();
let caption = "Press keys, paste, or move the mouse";

function draw(): void {
  screen.clear();
  const phase = performance.now() / 600;
  for (let y = 0; y < screen.rows; y++) {
    const wave = (x: number, shift: number): number =>
      110 + 90 * Math.sin(x / 14 + y / 6 + phase + shift) | 0;
    const colors = Uint32Array.from(
      { length: screen.columns },
      (_, x) => wave(x, 0) << 16 | wave(x, 2) << 8 | wave(x, 4),
    );
    screen.cells(0, y, " ".repeat(screen.columns), colors, colors);
  }
  screen.put(2, 1, inverse(` ${caption} `));
  screen.render();
}

const timer = setInterval(draw, 33);
for await (const event of terminal.events({ mouse: "motion", focus: true, interrupts: false })) {
  if (event.type === "key" && ["q", "ctrl+c"].includes(event.key)) break;
  caption = JSON.stringify(event);
}
clearInterval(timer);
