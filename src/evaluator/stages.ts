import { Context } from '../analyze/context.ts'
import { metered } from '../expr/meter.ts'
import type { Typed } from '../expr/typed.ts'
import { optimize } from '../optimize/optimize.ts'
import type { BuiltSets } from '../optimize/rule.ts'
import { BLOCK_ROWS } from '../runtime/evaluation/blocks.ts'
import type { Value } from '../types/value.ts'
import { Clock } from './clock.ts'
import type { Engine, EngineMaker } from './engine.ts'
import { environmentOf } from './environment.ts'
import type { InterpretOptions } from './options.ts'

/** The analyzer, optimizer and engine for one expression or query. */
export interface Stages {
  readonly context: Context
  finish(tree: Typed): Typed
  readonly engine: Engine
  readonly clock: Clock
}

/** The analyzer gets the later stages too, since it runs each subquery that it can. */
export function stagesFor(options: InterpretOptions, makeEngine: EngineMaker, runsOnce: boolean): Stages {
  const clock = new Clock(options.clock)
  const environment = environmentOf(options, clock)
  const engine = makeEngine(environment.settings)
  const sets: BuiltSets = new WeakMap()
  const finish = (tree: Typed): Typed =>
    metered(options.optimize === false ? tree : optimize(tree, environment.settings, sets), environment.settings.limits)
  const project = (root: Typed, rows: readonly unknown[], limit: number): Value[] => {
    const loop = engine.build('project', finish(root))
    const results: Value[] = []
    for (let start = 0; start < rows.length && results.length < limit; start += BLOCK_ROWS) {
      loop(rows, start, Math.min(rows.length, start + BLOCK_ROWS), results, limit)
    }
    return results
  }
  return { context: new Context({ ...environment, runsOnce, project }), finish, engine, clock }
}
