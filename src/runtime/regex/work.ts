// What a regular expression is charged to `limits.work`, on an engine that follows all its states at once, as RE2 does.

import type { Budget } from '../evaluation/budget.ts'
import type { Regex, RegexTest } from './compile.ts'

/** A count, quoted text, a word, an escape, a plain class, or any other character. */
const TOKEN = /\{(?:\d+,)?(\d+),?\}|\\Q.*?(?:\\E|$)|(\w+)(?![*+?{])|\\.|\[(?:\\\w|[^[\]\\])+\]|./gs
/** For each state that is live, and each character of the text. */
const STATE_WORK = 2

/** At most how many states the pattern has, and how many of them can be live at once. */
function statesOf(pattern: string): [all: number, live: number] {
  let [all, live, previous] = [0, 0, '']
  for (const [token, count, word] of pattern.matchAll(TOKEN)) {
    if (count && /^(\)|\\Q)/.test(previous)) {
      // The group is taken to be all that comes before.
      all *= Number(count) + 1
      live *= Number(count) + 1
    } else {
      const states = count ? 2 * Number(count) : word || token.startsWith('\\Q') ? token.length : 1
      all += states
      // A word has at most one live state for each occurrence of its first letter.
      live += word ? word.toLowerCase().split(word[0].toLowerCase()).length - 1 : states
    }
    previous = token
  }
  return [all, live]
}

/** The work of compiling. A Unicode class is a long table, and a wide range may have the case of each character folded. */
export function compileWork(pattern: string): number {
  const count = (parts: RegExp): number => pattern.split(parts).length - 1
  return (
    500 * (pattern.length + statesOf(pattern)[0]) + 30_000 * count(/\\p/i) + 400_000 * count(/-(?:\\x\{|[^\0-\u05ff])/)
  )
}

function rateOf(regex: RegexTest, live: number): number {
  return STATE_WORK * (live || 1) * (1 + (regex.groupCount >> 4))
}

export function chargingTests<Given extends RegexTest>(regex: Given, pattern: string, budget: Budget): Given {
  const rate = rateOf(regex, statesOf(pattern)[1])
  return {
    ...regex,
    test(text: string) {
      budget.charge(rate * (text.length + 1))
      return regex.test(text)
    },
  }
}

export function chargingSearches(regex: Regex, pattern: string, budget: Budget): Regex {
  const [all, live] = statesOf(pattern)
  const rate = rateOf(regex, live)
  // With an open repetition in one choice, each search may read to the end before another choice matches.
  const mayReadOn = /[*+]|,\}/.test(pattern) && /\||\)[*+?{]/.test(pattern)
  return {
    ...chargingTests(regex, pattern, budget),
    finder(text) {
      budget.charge(rate * text.length)
      const find = regex.finder(text)
      return (from) => {
        const left = from && text.length - from
        budget.charge(100 + rate * (mayReadOn ? left : Math.min(left, all)))
        return find(from)
      }
    },
  }
}
