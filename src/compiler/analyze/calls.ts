import { elementType } from '../../functions/operators/extraction.ts'
import type { Argument, Computed, FunctionSpec, Resolver } from '../../functions/spec.ts'
import { userEntryName } from '../../functions/user.ts'
import { functionRemedy } from '../../language/sql/remedies.ts'
import { type Expr, type ExprOf, NO_ARGS } from '../../language/tree/expr.ts'
import type { Signature } from '../../language/tree/operation.ts'
import { call, constant, type Typed } from '../../language/tree/typed.ts'
import { widerNumericType } from '../../types/coercion.ts'
import {
  ANY,
  type DataType,
  DEFAULT_COLLATION,
  quoteName,
  type StringType,
  stringType,
  typeSql,
  VOID,
} from '../../types/data-type.ts'
import { abbreviate, ExpressionError, type Span, unlessRaises } from '../../types/errors.ts'
import { checkLimit } from '../../types/limits.ts'
import { suggest } from '../../types/suggest.ts'
import { analyze } from './analyze.ts'
import { declaredCasts, matchParameters } from './arguments.ts'
import { legacyStringAsDouble, refusedOperands } from './binary-operands.ts'
import { coerce } from './casts.ts'
import { isCollated, requireDeterminate, settleCollations } from './collations.ts'
import { constantValue } from './constants.ts'
import type { Context } from './context.ts'
import { formsFor } from './forms.ts'
import { refuseHiddenRegexes } from './hidden-regexes.ts'
import { lambda, returning } from './lambdas.ts'
import { leftOut } from './left-out.ts'
import { requireCommonType } from './operands.ts'
import { refuseQuotedUnit } from './quoted-unit.ts'

const CHARACTERS_PER_FIELD = 10

interface NodeArgument extends Argument {
  readonly node: Typed
}

interface Called {
  readonly name: string
  readonly spec: FunctionSpec
  readonly span: Span | undefined
  /** The arguments as written, which give a struct's fields their names. */
  readonly sources?: readonly Expr[]
}

export function functionCall(written: ExprOf<'call'>, context: Context): Typed {
  const { name, isOperator, span } = written
  const userFunction = isOperator ? undefined : context.environment.userFunctions.get(name)
  if (!userFunction) refuseQuotedUnit(written)
  const spec = permitted(name, userFunction ?? context.linker.builtIns.functions.get(name), context)
  if (written.isDistinct) {
    const reason = `DISTINCT is for aggregates, and ${abbreviate(name)} is none.`
    throw new ExpressionError('INVALID_SQL_SYNTAX.FUNCTION_WITH_UNSUPPORTED_SYNTAX', reason)
  }
  const sources = inParameterOrder(name, spec, written.args)
  const given: Typed[] = []
  for (const [i, source] of sources.entries()) {
    const typesOf = (count: number): readonly DataType[] =>
      (spec as Required<Computed>).lambdaParameters(
        given.map((node) => argument(node, undefined, context)),
        count,
        resolver(name, context),
      )
    const node = spec.parameters[i]?.type === 'lambda' ? lambda(source, typesOf, context) : analyze(source, context)
    given.push(spec.parameters.some(({ type }) => type === 'lambda') ? untypedIfNull(node, source) : node)
  }
  // `||` joins two operands at a time, which shows only in the collation of the result.
  if (isOperator && name === 'concat' && given.some(isCollated)) {
    return given.reduce((left, right) => applyFunction({ name, spec, span }, [left, right], context))
  }
  const apply = (args: readonly Typed[]): Typed => applyFunction({ name, spec, span, sources }, args, context)
  const untyped = given.map((node, i) => untypedIfNull(node, sources[i]))
  return untyped.every((node, i) => node === given[i])
    ? apply(given)
    : (unlessRaises(() => apply(given)) ?? apply(untyped))
}

/** Spark refuses an untyped NULL where an array belongs. A parameter's is then read as a column without a schema. */
function untypedIfNull(node: Typed, source: Expr): Typed {
  return source.kind === 'literal' && source.isParameter ? constant(ANY, null, node.span) : node
}

export function builtInCall(name: string, args: readonly Typed[], span: Span | undefined, context: Context): Typed {
  return applyFunction(
    { name, spec: permitted(name, context.linker.builtIns.functions.get(name), context), span },
    args,
    context,
  )
}

export function applyFunction({ name, spec, span, sources }: Called, given: readonly Typed[], context: Context): Typed {
  const parameters = matchParameters(name, spec, given.length)
  const args = declaredCasts(name, parameters, given, context)
  refuseHiddenRegexes(name, spec, args, context)
  if (!spec.ignoresCollation)
    for (const each of [given, args]) requireDeterminate(each.filter((_, i) => parameters[i].type === 'collated'))
  if ('expand' in spec) return spec.expand(args, formsFor(name, span, context))
  const collated = args.find((_, i) => parameters[i].type === 'collated')
  const collation = collated ? (collated.type as StringType).collation : DEFAULT_COLLATION

  const { returns } = spec
  const signature: Signature =
    typeof returns === 'function'
      ? returns(
          args.map((node, i) => argument(node, sources?.[i], context)),
          resolver(name, context),
        )
      : { parameters: args.map(({ type }) => type), returns: returns === 'collated' ? stringType(collation) : returns }

  // A struct that contains a value twice doubles the size of its type at each level.
  checkLimit(context.settings.limits, 'nodes', typeSql(signature.returns).length / CHARACTERS_PER_FIELD)
  const entry = spec.user ? userEntryName(name) : context.linker.builtIns.entryNameOf(spec)
  const operation = context.operation({ entry, name, collation, detail: undefined, constants: NO_ARGS, ...signature })
  // The implementation may refuse the types, which must happen now and not for the first row.
  context.linker.implementationOf(operation)
  const cast = args.map((arg, i) => (arg.kind === 'lambda' ? returning : coerce)(arg, signature.parameters[i], context))
  return call(operation, signature.returns, cast, span)
}

function permitted(name: string, spec: FunctionSpec | undefined, { environment, linker }: Context): FunctionSpec {
  if (spec && !environment.forbiddenFunctions.has(spec)) return spec
  const shown = quoteName(abbreviate(name))
  if (spec) throw new ExpressionError('FORBIDDEN_FUNCTION', `The function ${shown} is not allowed here.`)
  const family = linker.builtIns.familiesByName?.().get(name)
  if (family) {
    const remedy = `Import \`${family}\` from 'scheelite/core', and pass the option \`functions: { ...${family} }\`.`
    throw new ExpressionError('UNRESOLVED_ROUTINE', `The function ${shown} is not loaded. ${remedy}`)
  }
  const refusal = leftOut(name)
  if (refusal) throw refusal
  const names = [...environment.userFunctions.keys(), ...linker.builtIns.known.keys()]
  throw new ExpressionError(
    'UNRESOLVED_ROUTINE',
    `There is no function ${shown}.${functionRemedy(name) || suggest(name, names)}`,
  )
}

/** The name that a struct's field, or a query's column, gets from its expression. */
export function nameOf(source: Expr, context: Context): string | undefined {
  if (source.kind === 'column') return source.path.at(-1)
  if (source.kind === 'field' || source.kind === 'alias') return source.name
  const key = source.kind === 'subscript' ? source.args[1] : undefined
  const isText = (key?.kind === 'literal' || key?.kind === 'slot') && key.type.kind === 'string'
  return isText ? ((constantValue(analyze(key, context), context) as string | null) ?? undefined) : undefined
}

function argument(node: Typed, source: Expr | undefined, context: Context): NodeArgument {
  return {
    node,
    type: node.type,
    name: () => source && nameOf(source, context),
    constant: (isNeeded) => constantValue(node, context, isNeeded),
  }
}

function resolver(name: string, context: Context): Resolver {
  const { settings } = context
  const settled = (args: readonly Argument[]): readonly Typed[] =>
    settleCollations(
      args.map((arg) => (arg as NodeArgument).node),
      context,
    )
  return {
    name,
    settings,
    commonType: (args, mismatch) => requireCommonType(settled(args), name, context, mismatch),
    comparableType(args) {
      const nodes = settled(args)
      requireDeterminate(nodes)
      let common: DataType | undefined = VOID
      for (const { type } of nodes) common &&= widerNumericType(common, type, settings.ansi)
      return common
    },
    collatedType: (args) => settled(args)[0].type,
    refusedOperands(args, reason) {
      const operands = args.map((arg) => legacyStringAsDouble((arg as NodeArgument).node, context))
      return refusedOperands(operands, reason, context)
    },
    elementOf(collection) {
      const { node } = collection as NodeArgument
      const element = context.operator('anyElement', [node], elementType(node.type), node.span)
      return { ...argument(element, undefined, context), constant: () => undefined }
    },
  }
}

function inParameterOrder(callee: string, spec: FunctionSpec, args: readonly Expr[]): readonly Expr[] {
  const named = args.find(({ kind }) => kind === 'namedArgument')
  if (!named) return args
  if (spec.inOrder) return spec.inOrder(callee, spec.parameters, args)
  const reason = `${abbreviate(callee)} takes no named arguments. Write >= to compare, or x -> x > 0 for a lambda.`
  throw new ExpressionError('NAMED_PARAMETERS_NOT_SUPPORTED', reason, named.span)
}
