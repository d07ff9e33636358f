// Runs in a page. It logs the answers for the same bytes in each kind of memory, some of which browsers' own
// functions refuse.
import { Binary, makeData, makeVector, Utf8 } from 'apache-arrow'
import { compile, interpret } from '../../src/index.ts'

const TEXT = new TextEncoder().encode('Köln am Rhein, 50667')
const MEMORIES = {
  plain: new ArrayBuffer(64),
  shared: new SharedArrayBuffer(64),
  growable: new SharedArrayBuffer(64, { maxByteLength: 128 }),
  resizable: new ArrayBuffer(64, { maxByteLength: 128 }),
}
const EXPRESSIONS = [
  'CAST(b AS STRING)',
  'CAST(array(b) AS STRING)',
  'CAST(struct(b) AS STRING)',
  'CAST(substring(b, 2) AS STRING)',
  'upper(b)',
  "b LIKE 'K%'",
  "b || '!'",
  'b = :b',
  'CAST(:b AS STRING)',
  'base64(b)',
  'hex(b)',
  'crc32(b)',
  'hash(b)',
  'xxhash64(b)',
]

function onEachEngine(use) {
  return [compile, interpret].map((make) => {
    try {
      return use(make)
    } catch (error) {
      return String(error)
    }
  })
}

function answersIn(memory) {
  const b = new Uint8Array(memory, 8, TEXT.length)
  b.set(TEXT)
  const options = { schema: 'b BINARY', params: { b } }
  const countIn = (type) => {
    const column = makeVector(makeData({ type, length: 1, valueOffsets: Int32Array.of(0, b.length), data: b }))
    return onEachEngine((make) => make("upper(c) LIKE 'KÖLN%'").count({ c: column }))
  }
  return {
    ...Object.fromEntries(EXPRESSIONS.map((sql) => [sql, onEachEngine((make) => make(sql, options).evaluate({ b }))])),
    'without a schema': onEachEngine((make) => make('CAST(b AS STRING)').evaluate({ b })),
    'a column of text': countIn(new Utf8()),
    'a column of bytes': countIn(new Binary()),
  }
}

const answers = Object.entries(MEMORIES).map(([kind, memory]) => [kind, answersIn(memory)])
console.log(JSON.stringify(Object.fromEntries(answers), (_, value) => (typeof value === 'bigint' ? `${value}` : value)))
