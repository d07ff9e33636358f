import { codegenEngine } from '../codegen/engine.ts'
import { canGenerateCode, unlessRefused } from '../codegen/instantiate.ts'
import { DEFAULT_TUNING, type Tuning } from '../codegen/tuning.ts'
import { interpreterEngine } from '../interp/engine.ts'
import type { BatchEngine, Engine, EngineMaker } from '../link/engine.ts'
import type { BatchFilter } from '../runtime/batch/filter.ts'

/** Generated code where the host allows it, and else the interpreter. */
export function bestEngine(tuning: Partial<Tuning> = {}): EngineMaker {
  return (linker) => {
    const interpreter = interpreterEngine(linker, 'interpreter (code generation was refused)')
    if (!canGenerateCode()) return interpreter
    return withFallback(codegenEngine(linker, { ...DEFAULT_TUNING, ...tuning }), interpreter)
  }
}

/** A host that allowed `new Function` when the expression was compiled may refuse it by the time a method needs it. */
function withFallback(codegen: Engine, interpreter: Engine): Engine {
  return {
    ...codegen,
    build: (method, root) => unlessRefused(() => codegen.build(method, root)) ?? interpreter.build(method, root),
    batches: batchesWithFallback(codegen.batches, interpreter.batches),
  }
}

function batchesWithFallback(codegen: BatchEngine, interpreter: BatchEngine): BatchEngine {
  return {
    ...codegen,
    filter(root, names, storages) {
      const generated = codegen.filter(root, names, storages)
      let interpreted: BatchFilter | undefined
      return {
        ...generated,
        bind(stretch, shared) {
          const loop = interpreted ? undefined : unlessRefused(() => generated.bind(stretch, shared))
          if (loop) return loop
          interpreted ??= interpreter.filter(root, names, storages)
          return interpreted.bind(stretch, shared)
        },
      }
    },
  }
}
