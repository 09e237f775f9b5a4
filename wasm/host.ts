/** Gives the host the output between two addresses. */
export declare function drain(start: usize, end: usize): void;
