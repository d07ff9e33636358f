// Logs a line of JSON for each hostile expression, with how each call ends, so that a crash shows which one it was.

import { RE2JS } from 're2js'
import { hostileRows, hostileTexts } from '../../bench/data/hostile.ts'
import { check, compile, ExpressionError, interpret, ruleSet } from '../../src/index.ts'
import { once } from '../../src/runtime/evaluation/memoize.ts'

function outcomeOf(run: () => unknown): string {
  try {
    run()
    return 'ends'
  } catch (error) {
    return error instanceof ExpressionError ? error.code : `CRASH ${error}`
  }
}

for (const [name, { sql, row, ...given }] of Object.entries({ ...hostileRows, ...hostileTexts })) {
  const [text, values] = [sql(), row?.() ?? {}]
  const options = { ...given, untrusted: true, regexEngine: RE2JS }
  const compiled = once(() => compile(text, options))
  const outcomes = {
    check: check(text, options).problems.find(({ severity }) => severity === 'error')?.code ?? 'ends',
    compile: outcomeOf(compiled),
    generated: outcomeOf(() => compiled().test(values)),
    interpreted: outcomeOf(() => interpret(text, options).test(values)),
    why: outcomeOf(() => compiled().why(values)),
    rule: outcomeOf(() => ruleSet({ rule: text }, options).match(values)),
  }
  console.log(JSON.stringify([name, outcomes]))
}
