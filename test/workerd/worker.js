// Runs in workerd, which allows `new Function` while this module loads and refuses it in a handler.
import * as api from '../../src/index.ts'
import { runCases } from '../acceptance/anywhere.js'

const rows = [{ n: 1 }, { n: 20 }, { n: null }]
const batch = () => ({ n: Int32Array.of(1, 20, 30) })

let calledFrom = ''
const functions = {
  traced: {
    args: ['INT'],
    returns: 'INT',
    call(n) {
      calledFrom = new Error().stack
      return n
    },
  },
}
const make = () => api.compile('traced(n) > 15', { functions })

const untouched = make()
const explained = make()
explained.explain(batch())

/** The answer, and whether generated code gave it. */
const observe = (run) => [run(), calledFrom.includes('eval at')]

const useAll = (evaluator) => ({
  engine: evaluator.engine,
  test: observe(() => evaluator.test(rows[1])),
  evaluate: observe(() => evaluator.evaluate(rows[0])),
  filter: observe(() => evaluator.filter(rows)),
  filterOfIterable: observe(() => evaluator.filter(rows.values())),
  count: observe(() => evaluator.count(rows)),
  select: observe(() => [...evaluator.select(batch())]),
  countOfBatch: observe(() => evaluator.count(batch())),
})

export default {
  test() {
    const outcome = { untouched: useAll(untouched), explained: useAll(explained), late: useAll(make()) }
    console.log(JSON.stringify({ ...outcome, cases: runCases(api) }))
  },
}
