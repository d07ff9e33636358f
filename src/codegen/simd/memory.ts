// The layout of the kernels' memory. A page that is never touched uses no physical memory.
import { MASK_BLOCK_ROWS } from '../../runtime/batch/masks.ts'
import { FEW_ENTRIES } from '../../runtime/batch/stretches.ts'

export const MASK_BYTES = MASK_BLOCK_ROWS / 8
export const MASK_SLOTS = 16
/** The most items that one call of a list kernel takes. */
export const LIST_ITEMS = 8
/** Strings that are longer than this on average cost more to copy than to read where they are. */
export const TEXT_BYTES_PER_ROW = 128
export const TEXT_BYTES = TEXT_BYTES_PER_ROW * MASK_BLOCK_ROWS
/** How much of each end of a string the quicker of its two hashes reads. */
export const END_BYTES = 8
export const TABLES_BYTES = 1 << 22
/** A kernel takes whole vectors, and so may go this far past the end of its data. */
export const PADDING = 64

/** A block of a column's values. */
export const INPUT = 0
/** 32 bits for each row, where its value has more. */
export const HASHES = INPUT + 8 * MASK_BLOCK_ROWS
/** The numbers of the rows in a mask. */
export const ROWS = HASHES + 4 * MASK_BLOCK_ROWS
export const MASKS = ROWS + 4 * MASK_BLOCK_ROWS + PADDING
/** A byte for each row. */
export const FLAGS = MASKS + MASK_SLOTS * MASK_BYTES
/** For each byte, the positions of its set bits, as eight 32-bit integers. */
export const POSITION_TABLE = FLAGS + MASK_BLOCK_ROWS
/** A range's ends, or a list's items. */
export const OPERANDS = POSITION_TABLE + 256 * 32
/** A bit for each entry of a dictionary. */
export const ENTRIES = OPERANDS + 8 * LIST_ITEMS
/** Where each string of a block starts, and their bytes. */
export const OFFSETS = ENTRIES + FEW_ENTRIES / 8 + PADDING
export const TEXT = OFFSETS + 4 * MASK_BLOCK_ROWS + PADDING
/** The tables of the lists that were probed last. */
export const TABLES = TEXT + TEXT_BYTES + PADDING
export const PAGES = Math.ceil((TABLES + TABLES_BYTES + PADDING) / 65536)
