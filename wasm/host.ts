/** Gives the host the output between two addresses. */
export declare function drain(start: usize, end: usize): void;

/** Has the host call `useSwatches`, for the session that is running. */
export declare function loadSwatches(): void;

export declare function zoneOffset(days: i32, seconds: i32): i32;

export declare function ask(question: i32, a: i32, b: i32, c: i32): i32;
