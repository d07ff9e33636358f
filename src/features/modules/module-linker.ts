import type { Operation } from '../../language/tree/operation.ts'
import { Linker } from '../../link/linker.ts'
import { Budget } from '../../runtime/evaluation/budget.ts'
import { Clock } from '../../runtime/evaluation/clock.ts'
import { rememberingLast } from '../../runtime/evaluation/memoize.ts'
import { int32Set } from '../../runtime/sets/int32-set.ts'
import { numberSet } from '../../runtime/sets/number-set.ts'
import { sampledProbe, stringSet } from '../../runtime/sets/string-set.ts'
import { buildSet, type ValueSet } from '../../runtime/sets/value-set.ts'
import { nullOnMisfit } from '../../runtime/values/misfits.ts'
import { untypedTextSet } from '../../runtime/values/untyped-text-set.ts'
import { isUntypedVsText } from '../../types/coercion.ts'
import { type DataType, STRING, sameType } from '../../types/data-type.ts'
import type { Implementation, ValueList } from '../../types/value.ts'
import { type Part, type Recipe, Recipes } from './recipes.ts'
import { type Export, holderOf } from './runtime-exports.ts'

/** Up to this many words, a bitmap is less text than the code that builds one. */
const MOST_WRITTEN_WORDS = 256

/** A linker that notes how a module would make each function and set that it gives. */
export class ModuleLinker extends Linker {
  readonly recipes = new Recipes()
  private readonly remembered = new Map<Operation, Implementation>()

  constructor({ settings, clock, builtIns }: Linker) {
    super(settings, clock, builtIns, new Map())
    const { recipes } = this
    recipes.note(this.budget, () => recipes.instance(Budget, settings.limits))
    recipes.note(this.clock, () => recipes.instance(Clock))
  }

  /** The same operation, for one argument that changes only from one binding to the next. */
  remembering(operation: Operation): Operation {
    const copy = { ...operation }
    this.remembered.set(copy, this.recipes.make(rememberingLast, this.implementationOf(operation)))
    return copy
  }

  override implementationOf(operation: Operation): Implementation {
    const run = this.remembered.get(operation) ?? super.implementationOf(operation)
    this.recipes.note(run, () => this.recipeOf(operation))
    return run
  }

  override buildSet(type: DataType, values: ValueList): ValueSet {
    const set = super.buildSet(type, values)
    this.noteSet(set, type, values)
    return set
  }

  private recipeOf(operation: Operation): Recipe {
    const { recipes } = this
    let parts: Part[] = [this.implementerOf(operation.entry), '(', recipes.of(this.siteOf(operation)), ')']
    if (this.hidesMisfits(operation)) parts = [recipes.of(nullOnMisfit), '(', ...parts, ')']
    if (operation.isMetered) parts = [recipes.of(this.budget), '.metering(', ...parts, ')']
    if (operation.isPerInstant) parts = [recipes.of(this.clock), '.perInstant(', ...parts, ')']
    return { stem: operation.name, parts }
  }

  /** For an operator's name, or one like `strings.substring.bytes`. */
  private implementerOf(entry: string): Export {
    const isOperator = !entry.includes('.')
    const [name, ...parts] = entry.split('.').slice(isOperator ? 0 : 1)
    const spec = isOperator ? this.builtIns.entry(name) : (this.builtIns.functions.get(name) as object)
    return { path: [holderOf(name, spec), name, ...parts.flatMap((part) => ['parts', part]), 'implement'] }
  }

  /** Names the one structure that was chosen, so that the module carries no other. */
  private noteSet(set: ValueSet, type: DataType, values: ValueList): void {
    const { recipes } = this
    if ('ofTexts' in set && set.ofTexts) this.noteSet(set.ofTexts, STRING, values)
    if (set.strategy === 'string table' && set.sampling) {
      const { positions } = set.sampling
      recipes.note(set.probe, () => recipes.call(sampledProbe, values, positions))
    } else if (set.strategy === 'bitmap' && set.words.length > MOST_WRITTEN_WORDS) {
      recipes.note(set.words, () => ({ stem: 'bitmap', parts: [recipes.of(set), '.words'] }))
    }
    recipes.note(set, () => {
      if ('hasInt32' in set) return recipes.call(int32Set, values)
      if (isUntypedVsText(type)) return recipes.call(untypedTextSet, type, values, this.settings.timeZone)
      if (sameType(type, STRING)) return recipes.call(stringSet, values)
      const isOneForm = set.strategy === 'int64 table' && type.kind !== 'number'
      return isOneForm ? recipes.call(numberSet, values, false) : recipes.call(buildSet, type, values)
    })
  }
}
