import type { InterpretOptions } from '../../compiler/options/options.ts'
import type { Setup } from '../../compiler/seam.ts'
import { interpreterEngine } from '../../interp/engine.ts'
import type { Engine } from '../../link/engine.ts'
import { boundedCache } from '../../runtime/evaluation/memoize.ts'
import { unlessRaises } from '../../types/errors.ts'

export type MakeSetup = (options: InterpretOptions) => Setup

/** More than there are named zones. */
const ZONES_KEPT = 1024

/** The compiler's setup for a rule set, and one more for each time zone that a rule asks for. All share one clock. */
export class Setups {
  readonly main: Setup
  private readonly options: InterpretOptions
  private readonly makeSetup: MakeSetup
  private readonly byZone = boundedCache<Setup>(ZONES_KEPT)
  /** Undefined until the running call first reads the clock. */
  private time: Date | number | undefined = undefined

  constructor(options: InterpretOptions, makeSetup: MakeSetup) {
    const { clock = () => Date.now() } = options
    this.options = { ...options, clock: () => (this.time ??= clock()) }
    this.makeSetup = makeSetup
    this.main = withFallback(makeSetup(this.options))
  }

  inZone(timeZone: string | undefined): Setup {
    const { settings } = this.main.environment.linker
    if (timeZone === undefined || timeZone === settings.timeZone) return this.main
    return this.byZone(timeZone, () => {
      // A table may be an iterator, which can be read only once.
      const { schema, tables } = this.main.environment
      const setup = this.makeSetup({ ...this.options, timeZone, schema: undefined, tables: undefined })
      return withFallback({ ...setup, environment: { ...setup.environment, schema, tables } })
    })
  }

  /** All rules that `call` runs see one `now()`. */
  atOneTime<Result>(call: () => Result): Result {
    const outer = this.time
    this.time = undefined
    try {
      return call()
    } finally {
      this.time = outer
    }
  }
}

/** Code is generated long after `set` has accepted a rule. What is too long for `limits.codeSize` is interpreted. */
function withFallback(setup: Setup): Setup {
  const { engine, environment } = setup
  const interpreter = interpreterEngine(environment.linker)
  // Without a budget of its own, building would draw on what the rule before has left.
  const build: Engine['build'] = (method, root) =>
    environment.linker.budget.within(
      () => unlessRaises(() => engine.build(method, root)) ?? interpreter.build(method, root),
    )
  return { ...setup, engine: { ...engine, build } }
}
