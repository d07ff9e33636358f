import { safeId, scramble, sequence, uuid, viaJson } from '../data/random.ts'
import { medianAllocatedBytes } from '../harness/measure.ts'
import { figure, outcomeTable, targetTable, verdict } from '../harness/report.ts'
import { expectAnswer, type Grid, type Measurement, type Suite, type Trial } from '../harness/suite.ts'
import { loadScheelite, WITH_SCHEMA, WITHOUT_SCHEMA } from '../scheelite.ts'

const ROW_COUNT = 2000
const PASSES = 50
const INTERPRETED = 'Scheelite, interpreted'
const INTERPRETED_WITHOUT_SCHEMA = 'Scheelite, interpreted, no schema'
const CONTROL = 'hand-written control'
const ALLOCATING = 'control that allocates an object'
/** The smallest heap object takes 16 bytes. Reading the heap's size itself costs about 0.01 a call. */
const NOISE_BYTES = 0.1

type Value = number | bigint | string
type Row = { x: Value; y: Value; z: Value }
type Test = (row: Row) => boolean

interface Case {
  type: string
  /** The nth value of the column. */
  value(index: number): Value
  sql: string
  list?: () => Value[]
  /** Without it, a row matches if `x` is in the list. */
  reference?: Test
}

const constants = (type: string, length: number, value: Case['value']): Case => ({
  type,
  value: (index) => value(index % (2 * length)),
  sql: 'x IN (:list)',
  list: () => viaJson(sequence(length, value)),
})

const columns = (type: string, value: Case['value']): Case => ({
  type,
  value,
  sql: 'x IN (y, z)',
  reference: ({ x, y, z }) => x === y || x === z,
})

function wholeLists(type: string, base: number, sparse: Case['value']): Record<string, Case> {
  return {
    [`${type}, 3 values`]: constants(type, 3, sparse),
    [`${type}, a run of 1000`]: constants(type, 1000, (index) => base + index),
    [`${type}, 1000 dense`]: constants(type, 1000, (index) => base + 3 * index),
    [`${type}, 1000 sparse`]: constants(type, 1000, sparse),
    [`${type}, columns`]: columns(type, sparse),
  }
}

const bigints = (length: number): Case => ({
  type: 'BIGINT',
  value: (index) => BigInt(safeId(index % (2 * length))),
  sql: 'x IN (:list)',
  list: () => sequence(length, (index) => BigInt(safeId(index))),
})

const fraction = (index: number): number => index * 1.25 + 0.125

const cases: Record<string, Case> = {
  ...wholeLists('INT', 0, scramble),
  ...wholeLists('BIGINT', 2 ** 40, safeId),
  'BIGINT as bigints, 3 values': bigints(3),
  'BIGINT as bigints, 1000 values': bigints(1000),
  'BIGINT as bigints, columns': columns('BIGINT', (index) => BigInt(safeId(index))),
  'DOUBLE, 3 values': constants('DOUBLE', 3, fraction),
  'DOUBLE, 1000 values': constants('DOUBLE', 1000, fraction),
  'DOUBLE, columns': columns('DOUBLE', fraction),
  'STRING, 3 values': constants('STRING', 3, (index) => `k${index}`),
  'STRING, 1000 short': constants('STRING', 1000, (index) => `k${index}`),
  'STRING, 1000 UUIDs': constants('STRING', 1000, uuid),
  'STRING, columns': columns('STRING', uuid),
  'INT > 4.5': { type: 'INT', value: (index) => index % 10, sql: 'x > 4.5', reference: ({ x }) => Number(x) > 4.5 },
  'INT IN (4.5, 7)': { type: 'INT', value: (index) => index % 10, sql: 'x IN (4.5, 7)', reference: ({ x }) => x === 7 },
  'INT, calls and BETWEEN': {
    type: 'INT',
    value: (index) => index % 10,
    sql: 'x * 2 + y BETWEEN 5 AND 20',
    reference: ({ x, y }) => Number(x) * 2 + Number(y) >= 5 && Number(x) * 2 + Number(y) <= 20,
  },
  'DOUBLE > 1.5': {
    type: 'DOUBLE',
    value: (index) => (index % 10) / 4,
    sql: 'x > 1.5',
    reference: ({ x }) => Number(x) > 1.5,
  },
}

function makeRows(value: Case['value']): Row[] {
  const rows = sequence(ROW_COUNT, (index) => ({ x: value(index), y: value(index & ~3), z: value(index | 3) }))
  return typeof rows[0].x === 'bigint' ? rows : viaJson(rows)
}

function callMany(test: Test, rows: Row[], passes: number): number {
  let matches = 0
  for (let pass = 0; pass < passes; pass++) {
    for (let index = 0; index < rows.length; index++) if (test(rows[index])) matches++
  }
  return matches
}

function bytesPerCall(test: Test, rows: Row[]): Measurement {
  // A call site that has seen several functions inlines none, so it cannot optimize an allocation away.
  for (const decoy of [() => true, () => false, Array.isArray]) callMany(decoy, rows, 2)
  return { value: medianAllocatedBytes(() => callMany(test, rows, PASSES)) / (ROW_COUNT * PASSES) }
}

function trial(
  { type, value, sql, list, reference }: Case,
  engine: 'compile' | 'interpret',
  withSchema: boolean,
): Trial {
  return async () => {
    const library = await loadScheelite()
    const values = list?.()
    const { test } = library[engine](sql, {
      ...(withSchema && { schema: `x ${type}, y ${type}, z ${type}` }),
      ...(values && { params: { list: values } }),
    })
    const rows = makeRows(value)
    const set = new Set(values)
    for (const row of rows) expectAnswer(test(row), reference ? reference(row) : set.has(row.x))
    return bytesPerCall(test, rows)
  }
}

export let escaped: object | undefined

function allocatingTest({ x }: Row): boolean {
  escaped = { x }
  return x === 7
}

const trials: Grid<Trial> = {}
for (const [name, chosen] of Object.entries(cases)) {
  trials[name] = {
    [WITH_SCHEMA]: trial(chosen, 'compile', true),
    [WITHOUT_SCHEMA]: trial(chosen, 'compile', false),
    [INTERPRETED]: trial(chosen, 'interpret', true),
    [INTERPRETED_WITHOUT_SCHEMA]: trial(chosen, 'interpret', false),
  }
}
trials['control that allocates nothing'] = {
  [CONTROL]: async () => bytesPerCall(({ x }) => x === 7, makeRows(scramble)),
}
trials[ALLOCATING] = { [CONTROL]: async () => bytesPerCall(allocatingTest, makeRows(scramble)) }

const bytes = (value: number): string => value.toFixed(2)

export const allocation: Suite = {
  trials,
  runsOnce: () => true,
  report(outcomes) {
    const worst = (contender: string): number => {
      const figures = Object.values(outcomes).flatMap((row) => (contender in row ? figure(row[contender]) : []))
      return figures.length > 0 ? Math.max(...figures) : Number.NaN
    }
    return [
      'Heap bytes allocated by a call of `test`, once warm. BIGINT columns hold numbers, unless a row says bigints.',
      outcomeTable('median bytes per call', outcomes, bytes),
      targetTable(
        ['target', 'bytes per call'],
        [
          ...[WITH_SCHEMA, WITHOUT_SCHEMA, INTERPRETED, INTERPRETED_WITHOUT_SCHEMA].map((contender) => [
            `${contender}: the worst case allocates nothing (${NOISE_BYTES} or less)`,
            verdict(worst(contender), { atMost: NOISE_BYTES }, bytes),
          ]),
          [
            'the method sees the allocating control (16 or more)',
            verdict(figure(outcomes[ALLOCATING]?.[CONTROL]), { atLeast: 16 }, bytes),
          ],
        ],
      ),
    ]
  },
}
