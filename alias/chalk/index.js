export * from "@tinct/tinct/chalk";
// Code written for chalk 4 expects `require("chalk")` to be the instance, not a namespace.
export { default, default as "module.exports" } from "@tinct/tinct/chalk";
