const FIRST_CAPACITY = 64
/** Up to here, an insertion sort is the fastest. */
const FEW = 20
const MOST_DIGIT_BITS = 11

/** The entries that the index found for one row. The arrays are reused from row to row. */
export class Candidates {
  count = 0
  private ruleNumbers = new Int32Array(FIRST_CAPACITY)
  private ranks = new Float64Array(FIRST_CAPACITY)
  private sorted = new Int32Array(FIRST_CAPACITY)
  private spare = new Int32Array(FIRST_CAPACITY)
  private readonly starts = new Int32Array(2 ** MOST_DIGIT_BITS)

  add(rank: number, ruleNumber: number): void {
    const at = this.count++
    if (at === this.ranks.length) this.grow()
    this.ranks[at] = rank
    this.ruleNumbers[at] = ruleNumber
  }

  /** Puts the entries in order, for the methods below. */
  sort(): void {
    if (this.count <= FEW) this.sortByInsertion()
    else this.sortByDigits()
  }

  ruleNumberAt(i: number): number {
    return this.ruleNumbers[this.sorted[i]]
  }

  isProvenAt(i: number): boolean {
    return (this.ranks[this.sorted[i]] & 1) === 1
  }

  private grow(): void {
    const ranks = new Float64Array(2 * this.ranks.length)
    ranks.set(this.ranks)
    this.ranks = ranks
    const ruleNumbers = new Int32Array(ranks.length)
    ruleNumbers.set(this.ruleNumbers)
    this.ruleNumbers = ruleNumbers
    this.sorted = new Int32Array(ranks.length)
    this.spare = new Int32Array(ranks.length)
  }

  private sortByInsertion(): void {
    const { count, ranks, sorted } = this
    for (let i = 0; i < count; i++) {
      let at = i
      for (; at > 0 && ranks[sorted[at - 1]] > ranks[i]; at--) sorted[at] = sorted[at - 1]
      sorted[at] = i
    }
  }

  /** A radix sort, from the lowest digit up. A comparator would cost more than finding the entries did. */
  private sortByDigits(): void {
    const { count, ranks, starts } = this
    let greatest = 0
    let isSorted = true
    for (let i = 0; i < count; i++) {
      this.sorted[i] = i
      if (ranks[i] < greatest) isSorted = false
      else greatest = ranks[i]
    }
    if (isSorted) return
    const base = 1 << Math.min(MOST_DIGIT_BITS, 33 - Math.clz32(count))
    const mask = base - 1
    // Ranks may outgrow 32 bits, so a digit is reached by scaling and not by shifting.
    for (let scale = 1; greatest * scale >= 1; scale /= base) {
      const { sorted, spare } = this
      starts.fill(0, 0, base)
      for (let i = 0; i < count; i++) starts[(ranks[i] * scale) & mask]++
      for (let digit = 0, start = 0; digit < base; digit++) {
        const size = starts[digit]
        starts[digit] = start
        start += size
      }
      for (let i = 0; i < count; i++) spare[starts[(ranks[sorted[i]] * scale) & mask]++] = sorted[i]
      this.sorted = spare
      this.spare = sorted
    }
  }
}
