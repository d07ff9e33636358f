import type { Typed } from '../language/tree/typed.ts'
import type { Engine } from '../link/engine.ts'
import type { Linker } from '../link/linker.ts'
import { expandBits } from '../runtime/batch/masks.ts'
import { withinStack } from '../types/limits.ts'
import { batchFilter } from './batch/loop.ts'
import { usualStorages } from './batch/usual-storages.ts'
import { generatesOnlyAtStartUp, load } from './instantiate.ts'
import { generateRowFunction, type RowMethod } from './row-functions.ts'
import { simdMachine } from './simd/machine.ts'
import { generatePicker } from './slots.ts'
import type { Tuning } from './tuning.ts'
import { type Generated, Unit } from './unit.ts'

export function codegenEngine(linker: Linker, tuning: Tuning): Engine {
  const generate = (method: RowMethod, root: Typed): Generated =>
    withinStack(linker.settings.limits, () => generateRowFunction(method, root, new Unit(linker, tuning)))
  return {
    name: 'codegen',
    description: 'codegen',
    mustBuildAtOnce: generatesOnlyAtStartUp(),
    build: (method, root) => load<never>(generate(method, root))(),
    source: (method, root) => generate(method, root).source,
    picker: (names) => load<never>(generatePicker(names, new Unit(linker, tuning)))(),
    batches: {
      filter: (root, names, storages) => batchFilter(root, names, storages, new Unit(linker, tuning)),
      usualSimdSteps(root, names) {
        const { steps, usesSimd } = batchFilter(root, names, usualStorages(root, names), new Unit(linker, tuning))
        return usesSimd ? steps : undefined
      },
      expander: () => (tuning.simd && simdMachine()?.expand) || expandBits,
    },
  }
}
