// Finds the variants of one term. A term with many parameters cannot have one for each combination of their samples.

import { countOfChoices, type Offer, onlyNumbers, uniformChoices, usualChoices } from './choices.ts'
import { NUMBERS } from './runtime/parameter-values.ts'
import { eitherBoolean } from './samples.ts'
import type { Choice, Trial } from './trials.ts'
import type { Variants } from './variants.ts'
import { treeKeys } from './widening.ts'

/** The most combinations of samples for which one term is analyzed. */
const MOST_CHOICES = 256
/** They are halved, down to these few, while its variants together have too many nodes. */
const FEWEST_CHOICES = 16
const MOST_NODES = 400
/** Enough for four parameters of three types of number. */
const MOST_MIXTURES = 81

type Attempt = (choice: Choice) => Trial | undefined

export function variantsOf(offer: Offer, attempt: Attempt, newVariants: () => Variants): Variants {
  let variants: Variants
  const add = (choice: Choice, isWidened = false): void => {
    const trial = attempt(choice)
    if (trial) variants.add(choice, trial, isWidened)
  }

  let most = 2 * MOST_CHOICES
  do {
    most /= 2
    variants = newVariants()
    for (const choice of usualChoices(offer, most)) add(choice)
  } while (variants.size > MOST_NODES && most > FEWEST_CHOICES)
  if (countOfChoices(offer) <= most) return variants

  let needsMixtures = false
  for (const uniform of uniformChoices(offer)) {
    add(uniform)
    if (![...uniform.values()].some(({ shape }) => /^(bigint|double|true)$/.test(shape))) continue
    const widened = withEitherBoolean(uniform)
    if (servesNarrower(widened, offer, attempt)) add(widened, true)
    else needsMixtures = true
  }
  if (needsMixtures) for (const choice of usualChoices(onlyNumbers(offer), MOST_MIXTURES)) add(choice)
  return variants
}

function withEitherBoolean(choice: Choice): Choice {
  return new Map(
    Array.from(choice, ([slot, each]) => [slot, /^(true|false)$/.test(each.shape) ? eitherBoolean(slot) : each]),
  )
}

/**
 * Whether the choice's tree is right for any mixture of its numbers with narrower ones. It is if any one of them widens
 * all the others, as in `greatest`. In a sum it is not, since two INTs at its start may overflow.
 */
function servesNarrower(choice: Choice, offer: Offer, attempt: Attempt): boolean {
  const wide = [...choice].filter(([, { shape }]) => NUMBERS.indexOf(shape) > 0)
  const narrow = new Map(choice)
  for (const [slot] of wide) {
    const int = offer.get(slot)?.find(({ shape }) => shape === 'int')
    if (!int) return false
    narrow.set(slot, int)
  }
  const keyOf = treeKeys()
  const treeOf = (each: Choice): string | undefined => {
    const trial = attempt(each)
    return trial && `${trial.checks.length} ${keyOf(trial.tree)}`
  }
  const wanted = treeOf(choice)
  return wide.every(([slot, sample]) => treeOf(new Map(narrow).set(slot, sample)) === wanted)
}
