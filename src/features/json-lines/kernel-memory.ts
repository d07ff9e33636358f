// The memory of a kernel that checks lines of text. It reads a window of them, and writes a record for each.

/** The most bytes in a window, which starts at address 0. A longer line is left to JavaScript. */
export const WINDOW_BYTES = 1 << 20
/** Room for the line feed that ends every window, and for reading past it. */
const PADDING = 256
/** A bit for each byte of the window, set where a string of JSON may end. */
export const STRING_STOPS = WINDOW_BYTES + PADDING
/** The same, set where a byte is no digit. */
export const NON_DIGITS = STRING_STOPS + WINDOW_BYTES / 8 + PADDING
/** What the kernel is to look for. */
export const PLAN = NON_DIGITS + WINDOW_BYTES / 8 + PADDING
export const PLAN_BYTES = 1 << 14
/** What the kernel has learnt under this plan. It starts as zeros. */
export const GUESSES = PLAN + PLAN_BYTES + PADDING
export const GUESSES_BYTES = 1 << 16
/** A record is 32-bit integers: where its line starts in the window, where it ends or else REFUSED, and then the places of values. */
export const RECORDS = GUESSES + GUESSES_BYTES
export const RECORDS_BYTES = 1 << 17
