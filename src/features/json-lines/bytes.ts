// What the scanners look for.

/** Stands for a position where the bytes are left to the parsing path. */
export const REFUSED = -1

export const TAB = 0x09
export const LINE_FEED = 0x0a
export const RETURN = 0x0d
export const SPACE = 0x20
export const QUOTE = 0x22
export const PLUS = 0x2b
export const COMMA = 0x2c
export const MINUS = 0x2d
export const DOT = 0x2e
export const ZERO = 0x30
export const NINE = 0x39
export const COLON = 0x3a
export const OPEN_BRACKET = 0x5b
export const BACKSLASH = 0x5c
export const CLOSE_BRACKET = 0x5d
export const OPEN_BRACE = 0x7b
export const CLOSE_BRACE = 0x7d

// Four letters, read as a little-endian integer.
export const NULL_WORD = 0x6c6c756e
export const TRUE_WORD = 0x65757274
export const FALS_WORD = 0x736c6166

export const LOWER_CASE_BIT = 0x20
export const LETTER_E = 0x65
