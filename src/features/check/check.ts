import { analyze } from '../../compiler/analyze/analyze.ts'
import { Context } from '../../compiler/analyze/context.ts'
import { finishWithSlots, parse, withRows } from '../../compiler/pipeline.ts'
import type { Setup } from '../../compiler/seam.ts'
import { Arguments, type Params } from '../../language/parameters/arguments.ts'
import { normalize, type ParameterSource } from '../../language/tree/normalize.ts'
import { fillWritten } from '../../link/fill-slots.ts'
import { addIfNew } from '../../runtime/evaluation/memoize.ts'
import { ExpressionError } from '../../types/errors.ts'
import { withinStack } from '../../types/limits.ts'
import { failingConstants } from './constants.ts'
import { errorProblem, type Problem } from './problem.ts'
import { AnalysisRecorder, unknownValue } from './recorder.ts'
import { withBackticks, withInForOr } from './remedies.ts'
import { traps } from './traps/index.ts'
import { hasSwitch, verdicts } from './verdicts.ts'

/** What `check` finds. */
export interface Checked {
  /** In the order of their places in the text. */
  readonly problems: readonly Problem[]
  /** The columns and fields that the expression reads from a row, each as an array of names. */
  readonly paths: readonly (readonly string[])[]
  /** The names of its parameters, bound or not. */
  readonly parameters: readonly string[]
  /** The result's type. Undefined if an error or an unbound parameter leaves it open. */
  readonly dataType: { toString(): string } | undefined
}

/** More would help nobody, and each costs a search for a name to suggest. */
const MAX_PROBLEMS = 100

export function checkOf(expression: unknown, params: Params | undefined, setup: Setup): Checked {
  const { environment } = setup
  const { settings, budget } = environment.linker
  const problems: Problem[] = []
  const parameters = new Set<string>()
  const report = (error: ExpressionError): boolean => problems.push(errorProblem(error)) < MAX_PROBLEMS
  const args = new Arguments(params, settings)
  const source: ParameterSource = {
    read(use) {
      const { name, span } = use.node
      parameters.add(name)
      if (!params || !Object.hasOwn(params, name) || params[name] === undefined) return [unknownValue(span)]
      try {
        return args.read(use)
      } catch (error) {
        if (!(error instanceof ExpressionError)) throw error
        report(error)
        return [unknownValue(span)]
      }
    },
  }
  const recorder = new AnalysisRecorder(report)
  let dataType: Checked['dataType']
  let compiles = false
  // If the expression compiles, a search for more problems that runs out of work ends silently.
  const isCutShort = (): boolean => compiles && budget.work > settings.limits.work
  try {
    withinStack(settings.limits, () => {
      const written = fillWritten(normalize(parse(expression, settings), source, settings.limits), args.values)
      const context = new Context(environment, [], recorder)
      const root = analyze(written, context)
      if (problems.length === 0 && recorder.isSure(written)) dataType = root.type
      // What `compile` would refuse as too much work is a problem too. Only the caller's tables are left unread.
      if (dataType && budget.isLimited && environment.tables.size === 0) {
        finishWithSlots(withRows(root, context, setup), context, setup)
        budget.charge(0)
        compiles = true
      }
      for (const error of failingConstants([root, ...recorder.setAside], context.linker))
        if (isCutShort() || !report(error)) break
      for (const [i, problem] of problems.entries()) problems[i] = withInForOr(problem, written)
      problems.push(...traps(written, recorder, context).slice(0, MAX_PROBLEMS))
      // Any other problem is the likely cause of a constant result, and says more. A bare TRUE or FALSE is intended.
      const isMeant = written.kind === 'literal' || (parameters.size > 0 && hasSwitch(root))
      if (problems.length === 0 && !isMeant) problems.push(...verdicts(root, written.span, context))
    })
  } catch (error) {
    if (!(error instanceof ExpressionError)) throw error
    const problem = errorProblem(error)
    if (!isCutShort())
      problems.push(typeof expression === 'string' ? withBackticks(problem, expression, environment.schema) : problem)
  }
  return { problems: inOrder(problems), paths: recorder.paths(), parameters: [...parameters], dataType }
}

function inOrder(problems: readonly Problem[]): Problem[] {
  const seen = new Set<string>()
  return problems
    .filter((problem) => addIfNew(seen, JSON.stringify(problem)))
    .slice(0, MAX_PROBLEMS)
    .sort((a, b) => (a.position?.start ?? 0) - (b.position?.start ?? 0))
}
