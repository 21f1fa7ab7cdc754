// The bounds that both ends keep.
export const MOST_ACCESSORIES = 500;
export const LONGEST_ID = 256;
/** In characters of JSON. */
export const LARGEST_MESSAGE: number = 8 << 20;
export const LARGEST_STORED_STATE: number = 64 << 10;
/** What one end may have waiting for the other to read. */
export const LARGEST_BACKLOG: number = 32 << 20;
export const LONGEST_LOG_LINE = 4000;
export const HEARTBEAT = 250;
