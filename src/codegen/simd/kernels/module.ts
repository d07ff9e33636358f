// The WebAssembly SIMD kernels, in the text format. `npm run generate` assembles them into binary.ts.
import { PAGES } from '../memory.ts'
import { COMPARISON_KERNELS } from './comparisons.ts'
import { MASK_KERNELS } from './masks.ts'
import { SET_KERNELS } from './sets.ts'
import { TEXT_KERNELS } from './texts.ts'

export const KERNELS = `(module
  (memory (export "memory") ${PAGES} ${PAGES})
  ${[...COMPARISON_KERNELS, ...MASK_KERNELS, ...SET_KERNELS, ...TEXT_KERNELS].join('')})`
