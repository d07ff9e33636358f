// Which combinations of samples a term is analyzed for.

import type { Sample } from './samples.ts'
import type { Choice } from './trials.ts'

/** The samples of each of a term's parameters, by its slot. The more usual come first. */
export type Offer = ReadonlyMap<number, readonly Sample[]>

export function countOfChoices(offer: Offer): number {
  return [...offer.values()].reduce((product, { length }) => product * length, 1)
}

/** Every combination, or if those are too many, of the more usual samples. */
export function usualChoices(offer: Offer, most: number): Choice[] {
  const options = new Map(Array.from(offer, ([slot, samples]) => [slot, [...samples]]))
  // Even two samples each would be too many, and the loop below is slow for a large term.
  const fewest = Math.log2(most)
  for (const [i, samples] of [...options.values()].filter(({ length }) => length > 1).entries()) {
    if (i >= fewest) samples.length = 1
  }
  while (countOfChoices(options) > most) {
    ;[...options.values()].reduce((longest, each) => (each.length >= longest.length ? each : longest)).pop()
  }
  let choices = [firstChoice(offer)]
  for (const [slot, samples] of options) {
    if (samples.length > 1)
      choices = choices.flatMap((choice) => samples.map((each) => new Map(choice).set(slot, each)))
  }
  return choices
}

/** For each sample, the choice in which every parameter that can has one like it. Their number is small for any term. */
export function uniformChoices(offer: Offer): Choice[] {
  const distinct = new Map([...offer.values()].flat().map((sample) => [sample.value, sample]))
  return Array.from(distinct.values(), (sample) => uniformChoice(offer, sample))
}

export function uniformChoice(offer: Offer, { value, shape }: Pick<Sample, 'value' | 'shape'>): Choice {
  const like = (samples: readonly Sample[]): Sample =>
    samples.find((each) => each.value === value) ?? samples.find((each) => each.shape === shape) ?? samples[0]
  return new Map(Array.from(offer, ([slot, samples]) => [slot, like(samples)]))
}

/** For a parameter that takes numbers, one of each type. For any other, its first sample. */
export function onlyNumbers(offer: Offer): Offer {
  const numbersIn = (samples: readonly Sample[]): Sample[] =>
    samples.filter(
      ({ family, shape }, i) => family === 'number' && samples.findIndex((each) => each.shape === shape) === i,
    )
  return new Map(Array.from(offer, ([slot, all]) => [slot, numbersIn(all).length > 0 ? numbersIn(all) : [all[0]]]))
}

function firstChoice(offer: Offer): Choice {
  return new Map(Array.from(offer, ([slot, [first]]) => [slot, first]))
}
