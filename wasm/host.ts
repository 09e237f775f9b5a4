/** Gives the host the output between two addresses. */
export declare function drain(start: usize, end: usize): void;

export declare function zoneOffset(days: i32, seconds: i32): i32;
