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
