// Where things lie in the memory of the decoding kernels.

/** Kernels read and write whole vectors, so they may touch this many bytes past the end of their data. */
export const SLACK = 64

/** The most bits of a Huffman code in Zstandard. Both tables have a byte for each value of that many bits. */
export const HUFFMAN_BITS = 11
export const HUFFMAN_SYMBOLS = 0
export const HUFFMAN_LENGTHS = 1 << HUFFMAN_BITS

/** An entry of an FSE table: a base value in 32 bits, the next state's base in 16, its bit count, the value's bit count. */
export const FSE_ENTRY_BYTES = 8
const FSE_TABLE_BYTES = 512 * FSE_ENTRY_BYTES
export const LITERAL_LENGTH_TABLE = 2 << HUFFMAN_BITS
export const OFFSET_TABLE = LITERAL_LENGTH_TABLE + FSE_TABLE_BYTES
export const MATCH_LENGTH_TABLE = OFFSET_TABLE + FSE_TABLE_BYTES
export const WEIGHT_TABLE = MATCH_LENGTH_TABLE + FSE_TABLE_BYTES

/** The three offsets that were used last. */
export const RECENT_OFFSETS = WEIGHT_TABLE + FSE_TABLE_BYTES
/** The four accumulators of XXH64. */
export const HASH_LANES = RECENT_OFFSETS + 16

export const MAX_BLOCK_BYTES = 1 << 17
export const LITERALS = HASH_LANES + 48
export const BLOCK = LITERALS + MAX_BLOCK_BYTES + SLACK
/** From here on, the memory grows as it is needed. */
export const FREE = BLOCK + MAX_BLOCK_BYTES + SLACK
