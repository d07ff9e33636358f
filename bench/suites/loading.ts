import { execFileSync } from 'node:child_process'
import { figure, outcomeTable, targetTable, verdict } from '../harness/report.ts'
import { expectAnswer, mapValues, type Suite, type Trial } from '../harness/suite.ts'
import { built, WITH_SCHEMA } from '../scheelite.ts'

const CEL = 'cel-js'
const PROCESSES = 15

const LIBRARIES: Record<string, [url: string, answer: string]> = {
  [WITH_SCHEMA]: [built('node/index.js'), "library.compile('x > 1').test({ x: 2 })"],
  [CEL]: [import.meta.resolve('@marcbachmann/cel-js'), "library.evaluate('x > 1', { x: 2 })"],
}

/** A module loads once in a process, so each sample takes a new one. */
function trial(url: string, answer: string, countsFirstAnswer: boolean): Trial {
  const input = `
    const start = performance.now()
    const library = await import(${JSON.stringify(url)})
    const loaded = performance.now()
    const answer = ${answer}
    console.log(JSON.stringify([answer, loaded - start, performance.now() - start]))`
  return async () => {
    const samples = Array.from({ length: PROCESSES }, (): number => {
      const printed = execFileSync(process.execPath, ['--input-type=module'], { input, encoding: 'utf8' })
      const [answered, untilLoaded, untilAnswered] = JSON.parse(printed)
      expectAnswer(answered, true)
      return countsFirstAnswer ? untilAnswered : untilLoaded
    })
    return { value: samples.sort((a, b) => a - b)[Math.floor(PROCESSES / 2)] }
  }
}

export const loading: Suite = {
  trials: mapValues({ import: false, 'import and a first answer': true }, (countsFirstAnswer) =>
    mapValues(LIBRARIES, ([url, answer]) => trial(url, answer, countsFirstAnswer)),
  ),
  report: (outcomes) => [
    'Loading the package in a new process of Node.',
    outcomeTable('median ms', outcomes),
    targetTable(
      ['workload', `time over ${CEL} (2x or less to import)`],
      Object.entries(outcomes).map(([name, row]) => [
        name,
        verdict(figure(row[WITH_SCHEMA]) / figure(row[CEL]), { atMost: 2 }),
      ]),
    ),
  ],
}
