export type int = i32;
