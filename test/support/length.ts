// `npm run test:long` runs the replays, the fuzzer and the limits in full, and `npm test` runs a sample of each.

export const isLongRun = process.env.TEST_LENGTH === 'long'

/** All the items in a long run, and otherwise one in every `step`. */
export function sampleOf<Item>(items: readonly Item[], step: number): readonly Item[] {
  return isLongRun ? items : items.filter((_, index) => index % step === 0)
}
