// The tree of an expression whose parameters get their values in the module. `prepare` analyzes again for each kind of
// value, and a module cannot. So each term of AND, OR and NOT is analyzed now for every kind that suits it, and becomes
// a CASE over the variants. runtime/bind.ts picks among them.

import type { Expr } from '../../language/tree/expr.ts'
import { usesIn } from '../../language/tree/normalize.ts'
import { comparison, constant, predicate, type Typed, typed } from '../../language/tree/typed.ts'
import { fillSlots } from '../../link/fill-slots.ts'
import { addIfNew } from '../../runtime/evaluation/memoize.ts'
import { INT } from '../../types/data-type.ts'
import { ExpressionError, unlessRaises } from '../../types/errors.ts'
import { type Offer, uniformChoice } from './choices.ts'
import type { Term } from './runtime/bind.ts'
import { widenedKey } from './runtime/parameter-values.ts'
import { type Sample, samplesFor, tupleSamples } from './samples.ts'
import type { StandIns } from './stand-ins.ts'
import { variantsOf } from './term-variants.ts'
import type { Choice, Trial, Trials } from './trials.ts'
import { answersOf, Variants } from './variants.ts'

interface Leaf {
  readonly written: Expr
  /** It is an operand of AND, OR or NOT. */
  readonly isCondition: boolean
  /** The slots of its open parameters. */
  readonly parameters: readonly number[]
  /** Its trials with one value for all of those. */
  readonly uniform: Map<unknown, Trial | undefined>
}

type Skeleton = Leaf | { readonly kind: 'and' | 'or' | 'not'; readonly args: readonly Skeleton[] }

export class OpenParameters {
  readonly tree: Typed
  readonly terms: Term[] = []
  /** For each parameter, the samples for which every term has a variant. */
  readonly taken: Sample[][]
  private readonly trials: Trials
  private readonly standIns: StandIns
  private readonly leaves: Leaf[] = []
  private readonly samples: Sample[][]
  private readonly suited: Sample[][]

  constructor(parsed: Expr, trials: Trials, standIns: StandIns) {
    this.trials = trials
    this.standIns = standIns
    this.samples = trials.open.map(samplesFor)
    const skeleton = this.skeletonOf(parsed, false)
    this.suited = trials.open.map((use, slot) => {
      const suited = (samples: Sample[]): Sample[] => this.suitedSamples(slot, samples)
      return use.tuple ? tupleSamples(use, slot, suited) : suited(this.samples[slot])
    })
    this.taken = [...this.suited]
    this.tree = this.treeOf(skeleton)
  }

  private skeletonOf(node: Expr, isCondition: boolean): Skeleton {
    const { open, context } = this.trials
    const keys = new Set(usesIn(node, context.settings.limits).uses.map(({ key }) => key))
    const parameters = open.flatMap(({ key }, slot) => (keys.has(key) ? [slot] : []))
    const { kind, args } = asComparisons(node)
    if (parameters.length > 0 && (kind === 'and' || kind === 'or' || kind === 'not')) {
      return { kind, args: args.map((arg) => this.skeletonOf(arg, true)) }
    }
    const leaf = { written: node, isCondition, parameters, uniform: new Map() }
    this.leaves.push(leaf)
    return leaf
  }

  /** Those of the families with the fewest implicit casts, one for each way that the analysis goes. The fittest first. */
  private suitedSamples(slot: number, samples: readonly Sample[]): Sample[] {
    const leaves = this.leaves.filter(({ parameters }) => parameters.includes(slot))
    const seen = new Set<string>()
    const outcomes = samples.flatMap((sample) => {
      const trials = leaves.map((leaf) => this.attempt(leaf, this.amongNulls(leaf, slot, sample)))
      if (!trials.every((trial) => trial !== undefined)) return []
      // NULL spares the analyzer some of its questions.
      const asked = leaves.map((leaf) =>
        this.amongLike(leaf, sample)?.checks.filter((check) => check.parameter === slot),
      )
      const answers = [...trials, ...asked.map((checks = []) => ({ checks }))].map(answersOf)
      if (!addIfNew(seen, `${sample.shape} ${answers.join(';')}`)) return []
      const total = (measure: 'implicitCastCount' | 'conversions'): number =>
        trials.reduce((sum, trial) => sum + trial[measure], 0)
      return {
        sample,
        family: sample.family,
        implicitCastCount: total('implicitCastCount'),
        conversions: total('conversions'),
      }
    })
    const least = Math.min(...outcomes.flatMap(({ family, implicitCastCount }) => (family ? implicitCastCount : [])))
    if (least === Infinity) throw this.refusalOf(slot, leaves)
    const families = new Set(
      outcomes.filter(({ implicitCastCount }) => implicitCastCount === least).map(({ family }) => family),
    )
    const suited = outcomes.filter(({ family }) => !family || families.has(family))
    // NULL needs no conversion, but must not come before every value.
    const fewest = Math.min(...suited.flatMap(({ family, conversions }) => (family ? conversions : [])))
    return suited
      .sort((a, b) => Math.max(a.conversions, fewest) - Math.max(b.conversions, fewest))
      .map(({ sample }) => sample)
  }

  private amongNulls({ parameters }: Leaf, slot?: number, sample?: Sample): Choice {
    const nullFor = (other: number): Sample => this.samples[other].find(({ shape }) => shape.endsWith('null')) as Sample
    return new Map(parameters.map((each) => [each, each === slot && sample ? sample : nullFor(each)]))
  }

  /** The trial in which every parameter of the term has a value like the sample. */
  private amongLike(leaf: Leaf, sample: Sample): Trial | undefined {
    const offer = (): Offer => new Map(leaf.parameters.map((slot) => [slot, this.samples[slot]]))
    if (!leaf.uniform.has(sample.value))
      leaf.uniform.set(sample.value, this.attempt(leaf, uniformChoice(offer(), sample)))
    return leaf.uniform.get(sample.value)
  }

  private attempt({ written, isCondition }: Leaf, choice: Choice): Trial | undefined {
    return unlessRaises(() => this.trials.run(written, isCondition, choice))
  }

  /** A fault that has nothing to do with the parameter, such as a misspelt column, is thrown as it is. */
  private refusalOf(slot: number, leaves: readonly Leaf[]): ExpressionError {
    for (const leaf of leaves) {
      try {
        this.trials.run(leaf.written, leaf.isCondition, this.amongNulls(leaf))
      } catch (error) {
        if (!(error instanceof ExpressionError && error.code.startsWith('DATATYPE_MISMATCH'))) throw error
      }
    }
    const { name, span } = this.trials.open[slot].node
    const reason = `A module cannot leave :${name} open, since its very value decides a type or a subquery's rows, or it is no number, text, Date or boolean. Give its value with --param, or in \`params\`.`
    return new ExpressionError('UNSUPPORTED_FEATURE.MODULE', reason, span)
  }

  private treeOf(skeleton: Skeleton): Typed {
    if ('kind' in skeleton)
      return predicate(
        skeleton.kind,
        skeleton.args.map((arg) => this.treeOf(arg)),
      )
    if (skeleton.parameters.length > 0) return this.caseOverVariants(skeleton)
    const { trials, standIns } = this
    const trial = trials.run(skeleton.written, skeleton.isCondition, new Map()) as Trial
    // Without `bind` there are no slots, and the module has one memory.
    if (trials.open.length === 0) return fillSlots(trial.tree, [trials.callState], trials.context.linker)
    return standIns.hide(trial, new Map()).tree
  }

  private caseOverVariants(leaf: Leaf): Typed {
    const { standIns } = this
    const { parameters } = leaf
    const { trees, cases, served, isWidened } = variantsOf(
      new Map(parameters.map((slot) => [slot, this.suited[slot]])),
      (choice) => this.attempt(leaf, choice),
      () => new Variants(standIns, this.trials.context),
    )
    if (trees.length === 0) throw this.refusalOf(parameters[0], [leaf])
    for (const slot of parameters) this.taken[slot] = this.taken[slot].filter((sample) => served.has(sample))
    const slot = standIns.slotCount++
    this.terms.push({ parameters, slot, cases, widenedKey: isWidened ? widenedKey : undefined })
    const isChosen = (variant: number): Typed => comparison('=', standIns.forValue(slot, INT), constant(INT, variant))
    const branches = trees.flatMap((tree, i) => (i < trees.length - 1 ? [isChosen(i), tree] : [tree]))
    return trees.length === 1 ? trees[0] : typed({ kind: 'case' }, trees[0].type, branches)
  }
}

/** The bounds of BETWEEN get their variants apart, as the two comparisons that it stands for. */
function asComparisons(node: Expr): Expr {
  const [subject, low, high] = node.args
  if (node.kind !== 'between' || subject.kind !== 'column' || subject.orCall) return node
  const { span } = node
  const args: Expr[] = [
    { kind: 'compare', operator: '>=', args: [subject, low], span },
    { kind: 'compare', operator: '<=', args: [subject, high], span },
  ]
  return { kind: 'and', args, span }
}
