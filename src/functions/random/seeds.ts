import type { CallState } from '../../language/parameters/call-state.ts'
import { isFoldable, type Typed } from '../../language/tree/typed.ts'
import { BIGINT } from '../../types/data-type.ts'
import { ExpressionError } from '../../types/errors.ts'
import type { Value, Whole } from '../../types/value.ts'
import type { CallSite } from '../behaviour.ts'
import type { Forms } from '../forms.ts'
import { anything, optional, wrongType } from '../parameters.ts'
import type { Computed } from '../spec.ts'

export const SEED = optional('seed', 'anything')

/**
 * A call that draws from a generator of its own, which it seeds when it first runs. Its arguments are those that
 * `seeded` gives, and perhaps one more.
 */
export function drawing<Generator, Input>(
  Kind: new (seed: Whole) => Generator,
  returns: Computed['returns'],
  draw: (generator: Generator, input: Input, call: CallSite) => Value,
): Computed {
  return {
    parameters: [...anything('callState', 'place', 'seed'), optional('input', 'anything')],
    returns,
    volatile: true,
    acceptsNull: true,
    // A generator takes long to seed, and its state is no argument to weigh.
    work: { call: 1000, each: [0, 0, 0, 4] },
    implement: (call) => (callState: CallState, place: number, seed: Whole | null, input: Input) => {
      callState[place] ??= new Kind(seed ?? crypto.getRandomValues(new BigInt64Array(1))[0])
      return draw(callState[place] as Generator, input, call)
    },
  }
}

/** The first arguments of a call that is `drawing`. Without a seed, or with NULL, it picks one. */
export function seeded(seed: Typed | undefined, forms: Forms): Typed[] {
  return [...forms.callState(), seed ?? forms.constant(BIGINT, null)]
}

const isSeedType = ({ type }: Typed): boolean => ['int', 'bigint', 'void'].includes(type.kind)

/** The seed of most functions may be any constant expression, and NULL stands for 0. */
export function constantSeed(seed: Typed | undefined, forms: Forms): Typed | undefined {
  if (!seed) return undefined
  if (!isSeedType(seed)) throw wrongType(forms.name, 'an INT or BIGINT seed', seed.type, seed.span)
  return forms.coalesce([seed, forms.constant(BIGINT, 0)])
}

export function requireConstant(nodes: readonly Typed[], code: string, { name }: Forms): void {
  const varying = nodes.find((node) => !isFoldable(node))
  if (varying) throw new ExpressionError(code, `${name} takes a constant here.`, varying.span)
}

/** The seed of `uuid` and `shuffle` must be written out, or be a parameter. */
export function literalSeed(seed: Typed | undefined, { name }: Forms): Typed | undefined {
  if (!seed || ((seed.kind === 'constant' || seed.kind === 'slot') && isSeedType(seed))) return seed
  const reason = `The seed of ${name} must be an INT or BIGINT literal.`
  throw new ExpressionError('INVALID_PARAMETER_VALUE.LONG', reason, seed.span)
}
