import type { BatchFilter } from '../batch/filter.ts'
import { codegenEngine } from '../codegen/engine.ts'
import { canGenerateCode } from '../codegen/instantiate.ts'
import { DEFAULT_TUNING, type Tuning } from '../codegen/tuning.ts'
import { ExpressionError } from '../errors.ts'
import { interpreterEngine } from '../interp/engine.ts'
import type { Engine, EngineMaker } from './engine.ts'
import { interpretingFirstCall } from './first-call.ts'

/** Generated code where the host allows it, and else the interpreter. */
export function bestEngine(tuning: Partial<Tuning> = {}): EngineMaker {
  return (linker) => {
    const interpreter = interpreterEngine(linker, 'interpreter (code generation was refused)')
    if (!canGenerateCode()) return interpreter
    const tuned = { ...DEFAULT_TUNING, ...tuning }
    const codegen = withFallback(codegenEngine(linker, tuned), interpreter)
    return interpretingFirstCall(codegen, interpreter, linker.settings.limits, tuned.interpretedRows)
  }
}

/** A host that allowed `new Function` when the expression was compiled may refuse it by the time a method needs it. */
function withFallback(codegen: Engine, interpreter: Engine): Engine {
  return {
    ...codegen,
    build: (method, root) => unlessRefused(() => codegen.build(method, root)) ?? interpreter.build(method, root),
    loadOptional: (generate) => unlessRefused(() => codegen.loadOptional?.(generate)),
    batchFilter(root, names, storages) {
      const generated = codegen.batchFilter(root, names, storages)
      let interpreted: BatchFilter | undefined
      return {
        ...generated,
        bind(stretch, shared) {
          const loop = interpreted ? undefined : unlessRefused(() => generated.bind(stretch, shared))
          if (loop) return loop
          interpreted ??= interpreter.batchFilter(root, names, storages)
          return interpreted.bind(stretch, shared)
        },
      }
    },
  }
}

function unlessRefused<Result>(generate: () => Result): Result | undefined {
  try {
    return generate()
  } catch (error) {
    if (error instanceof ExpressionError || canGenerateCode()) throw error
    return undefined
  }
}
