import type { Budget } from '../evaluation/budget.ts'

/** How many code points must be added, dropped or replaced to turn one string into the other. */
export function editDistance(a: string, b: string, budget: Budget): number {
  budget.spend(a.length * b.length)
  const target = [...b]
  const costs = Int32Array.from({ length: target.length + 1 }, (_, i) => i)
  for (const character of a) {
    let diagonal = costs[0]++
    for (let i = 1; i < costs.length; i++) {
      const replaced = diagonal + (character === target[i - 1] ? 0 : 1)
      diagonal = costs[i]
      costs[i] = Math.min(replaced, diagonal + 1, costs[i - 1] + 1)
    }
  }
  return costs[target.length]
}

const MAX_REWARDED_PREFIX = 4
const REWARD_PER_UNIT = 0.1

/** As in Spark, it compares UTF-16 units, and rewards a common prefix however low the similarity is. */
export function jaroWinkler(a: string, b: string, budget: Budget): number {
  if (a === b) return 1
  budget.spend(a.length * b.length)
  const reach = Math.max(0, (Math.max(a.length, b.length) >> 1) - 1)
  const isTaken = new Uint8Array(b.length)
  let matched = ''
  for (let i = 0; i < a.length; i++) {
    const end = Math.min(i + reach + 1, b.length)
    let j = Math.max(0, i - reach)
    while (j < end && (isTaken[j] || a[i] !== b[j])) j++
    if (j >= end) continue
    isTaken[j] = 1
    matched += a[i]
  }
  const count = matched.length
  if (count === 0) return 0
  let misplaced = 0
  for (let j = 0, next = 0; j < b.length; j++) if (isTaken[j] && b[j] !== matched[next++]) misplaced++
  const jaro = (count / a.length + count / b.length + (count - misplaced / 2) / count) / 3
  let prefix = 0
  while (prefix < MAX_REWARDED_PREFIX && a[prefix] === b[prefix]) prefix++
  return jaro + prefix * REWARD_PER_UNIT * (1 - jaro)
}

/** The letters that each digit stands for. Vowels part equal digits; H and W do not. */
const SOUNDS = ['', 'BFPV', 'CGJKQSXZ', 'DT', 'L', 'MN', 'R']
const SOUNDEX_LENGTH = 4

export function soundex(text: string): string {
  if (!/^[a-zA-Z]/.test(text)) return text
  const letters = text.replace(/[^a-zA-Z]/g, 'A').toUpperCase()
  const soundOf = (letter: string): number => SOUNDS.findIndex((group) => group.includes(letter))
  let code = letters[0]
  let last = soundOf(code)
  for (let i = 1; i < letters.length && code.length < SOUNDEX_LENGTH; i++) {
    if (letters[i] === 'H' || letters[i] === 'W') continue
    const sound = soundOf(letters[i])
    if (sound > 0 && sound !== last) code += sound
    last = sound
  }
  return code.padEnd(SOUNDEX_LENGTH, '0')
}
