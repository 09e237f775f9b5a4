export * from "@tinct/tinct/chalk";
export { default } from "@tinct/tinct/chalk";
