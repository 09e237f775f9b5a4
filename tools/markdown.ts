/** A table in the form that `deno fmt` leaves alone. The first row is its header. */
export function markdown([header, ...body]: readonly (readonly string[])[]): string {
  const widths = header!.map((_, i) =>
    Math.max(...[header!, ...body].map((row) => row[i]!.length))
  );
  return [header!, widths.map((width) => "-".repeat(width)), ...body]
    .map((row) => `| ${row.map((cell, i) => cell.padEnd(widths[i]!)).join(" | ")} |`)
    .join("\n");
}
