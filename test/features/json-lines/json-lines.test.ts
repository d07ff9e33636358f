import { Readable, Writable } from 'node:stream'
import { pipeline } from 'node:stream/promises'
import { afterEach, describe, expect, test, vi } from 'vitest'
import { AnyOrderScanner } from '../../../src/features/json-lines/any-order.ts'
import { BLOCK_BYTES } from '../../../src/features/json-lines/blocks.ts'
import { compile, filterJsonLines, interpret, liveSet, prepare } from '../../../src/index.ts'
import * as interpreter from '../../../src/interpreter.ts'
import { thrownBy, upTo } from '../../support/engines.ts'

afterEach(() => {
  vi.unstubAllGlobals()
  vi.restoreAllMocks()
})

const bytes = (text: string) => new TextEncoder().encode(text)
const joined = (lines: string[]) => lines.map((line) => `${line}\n`).join('')

async function read(chunks: AsyncIterable<Uint8Array>) {
  let text = ''
  try {
    for await (const chunk of chunks) text += Buffer.from(chunk)
    return { text }
  } catch (error) {
    return { text, error }
  }
}

const MANY = upTo(1000).map((id) => JSON.stringify({ id, user: { name: `n${id % 7}`, tags: ['a'] }, note: 'é' }))

describe.each([
  ['compiled', (sql, params, schema?) => compile(sql, { params, schema }), true],
  ['bound', (sql, params, schema?) => prepare(sql, { schema }).bind(params), true],
  ['interpreted', (sql, params, schema?) => interpret(sql, { params, schema }), false],
  ['bound and interpreted', (sql, params, schema?) => interpreter.prepare(sql, { schema }).bind(params), false],
])('%s', (_, make, usesKernel) => {
  test('the matching lines come as they were, and none is parsed', async () => {
    const evaluator = make('id > :least AND user.name = :name', { least: 980, name: 'n3' })
    const [inJavaScript, parse] = [vi.spyOn(AnyOrderScanner.prototype, 'object'), vi.spyOn(JSON, 'parse')]
    const result = await read(filterJsonLines(evaluator, [bytes(joined(MANY))]))
    expect(parse).not.toHaveBeenCalled()
    expect(result).toEqual({ text: joined([MANY[983], MANY[990], MANY[997]]) })
    expect(inJavaScript.mock.calls.length === 0).toBe(usesKernel)
  })

  test('a live set is read as it is when each chunk arrives', async () => {
    const ids = liveSet('INT', [1])
    function* chunks() {
      yield bytes(joined(MANY))
      ids.add(2)
      yield bytes(joined(MANY))
    }
    const { text } = await read(filterJsonLines(make('id IN (:ids)', { ids }), chunks()))
    expect(text).toBe(joined([MANY[1], MANY[1], MANY[2]]))
  })

  test.each([
    ['x = 9007199254740993', undefined, ['9007199254740993'], ['9007199254740992']],
    ['x[0].y = 9007199254740993', undefined, ['[{"y":9007199254740993}]'], ['[{"y":9007199254740992}]']],
    ['x = 9007199254740992', 'x DOUBLE', ['9007199254740993'], ['1']],
    [
      'x.a > 1.5 AND x.b % 2 = 1',
      'x STRUCT<a: DOUBLE, b: BIGINT>',
      ['{"a":9007199254740993,"b":9007199254740993}'],
      ['{}'],
    ],
    ['x[0].a > 1.5', 'x ARRAY<STRUCT<a: FLOAT>>', ['[{"a":9007199254740993}]'], ['[{"a":1}]']],
    ["x['k'] > 1.5", 'x MAP<STRING, DOUBLE>', ['{"k":9007199254740993}'], ['{"k":1}']],
    ['x = 0.10000000000000000001', 'x DECIMAL(38, 20)', ['0.10000000000000000001'], ['0.1']],
    ['isnan(x)', 'x DOUBLE', ['NaN'], ['Infinity', 'null']],
    ['x > 1e308', undefined, ['Infinity', '+Infinity', '+INF', 'NaN'], ['-Infinity', '-INF']],
    ["x = 'é\\n'", undefined, ['"é\\n"', '"\\u00e9\\u000a"'], ['"e\\n"']],
    ['x = 2', undefined, ['1,"x":2', '1,"\\u0078":2'], ['2,"x":1']],
    ['x.y IS NULL', undefined, ['{"y":1},"x":{}'], ['{},"x":{"y":1}']],
  ])('%s with the schema %s', async (sql, schema, kept, dropped) => {
    // A byte-order mark sends its line to the parsing path.
    for (const mark of ['', '\ufeff']) {
      const input = joined([...dropped, ...kept].map((value) => `${mark}{"x":${value}}`))
      const result = await read(filterJsonLines(make(sql, {}, schema), [bytes(input)]))
      expect(result).toEqual({ text: joined(kept.map((value) => `{"x":${value}}`)) })
    }
  })
})

test('where the host has stopped allowing generated code, lines are still scanned', async () => {
  const evaluator = compile('id = 999')
  const refuse = () => {
    throw new EvalError('Refused')
  }
  vi.stubGlobal('Function', new Proxy(Function, { construct: refuse }))
  expect(await read(filterJsonLines(evaluator, [bytes(joined(MANY))]))).toEqual({ text: joined([MANY[999]]) })
})

test('where WebAssembly is refused, lines are still scanned', async () => {
  vi.resetModules()
  vi.stubGlobal('WebAssembly', undefined)
  const fresh = await import('../../../src/index.ts')
  const parse = vi.spyOn(JSON, 'parse')
  const result = await read(fresh.filterJsonLines(fresh.compile('id = 999'), [bytes(joined(MANY))]))
  expect(parse).not.toHaveBeenCalled()
  expect(result).toEqual({ text: joined([MANY[999]]) })
}, 60_000)

test('two filters that take turns keep their own lines', async () => {
  const others = upTo(1000).map((id) => `{"other":1,"id":${id}}`)
  const iterators = [MANY, others].map((lines) =>
    filterJsonLines(compile('id % 500 = 0'), [bytes(joined(lines.slice(0, 400))), bytes(joined(lines.slice(400)))])[
      Symbol.asyncIterator
    ](),
  )
  let text = ''
  for (const iterator of [...iterators, ...iterators]) text += Buffer.from((await iterator.next()).value)
  expect(text).toBe(joined([MANY[0], others[0], MANY[500], others[500]]))
})

test('a line may be longer than a block, and a source may reuse its buffer', async () => {
  const long = JSON.stringify({ id: 5, text: 'x'.repeat(3 * BLOCK_BYTES) })
  const input = bytes([...MANY, long, ...MANY].join('\r\n'))
  function* chunks() {
    const buffer = new Uint8Array(1000)
    for (let at = 0; at < input.length; at += buffer.length) {
      const piece = input.subarray(at, at + buffer.length)
      buffer.set(piece)
      yield buffer.subarray(0, piece.length)
    }
  }
  const before = input.slice()
  for (const source of [chunks(), [input]]) {
    const kept: Uint8Array[] = []
    for await (const chunk of filterJsonLines(compile('id = 5'), source)) kept.push(chunk)
    expect(Buffer.concat(kept).toString()).toBe(joined([MANY[5], long, MANY[5]]))
  }
  expect(Buffer.compare(input, before)).toBe(0)
})

test.each([
  ['{"id":1,}', 'MALFORMED_RECORD_IN_PARSING', 'JSON'],
  ['{"id":1,"unread":[1,tru]}', 'MALFORMED_RECORD_IN_PARSING', 'JSON'],
  ['{NaN:1}', 'MALFORMED_RECORD_IN_PARSING', 'JSON'],
  ['{"id":1NaN}', 'MALFORMED_RECORD_IN_PARSING', 'JSON'],
  ['[{"id":1}]', 'MALFORMED_RECORD_IN_PARSING', 'must be an object'],
  ['{', 'MALFORMED_RECORD_IN_PARSING', 'each row on one line'],
  ['{"id":1,"unread":"\xff"}', 'MALFORMED_RECORD_IN_PARSING', 'UTF-8'],
  [`{"id":${'['.repeat(1e5)}9007199254740993${']'.repeat(1e5)}}`, 'MALFORMED_RECORD_IN_PARSING', 'too deeply'],
  ['{"id":0}', 'DIVIDE_BY_ZERO', '1 / id'],
])('bad line %# throws with its number, after the matches before it', async (line, code, words) => {
  const input = Buffer.from(`{"id":1}\r\n\r\n${line}\n{"id":1}\n`, 'latin1')
  const { text, error } = await read(filterJsonLines(compile('1 / id > 0'), [input]))
  expect(text).toBe('{"id":1}\n')
  expect(error).toMatchObject({ name: 'ExpressionError', code, rowIndex: 2, message: expect.stringContaining(words) })
  expect(error.message).toContain('At line 3: ')
})

test('bad arguments are refused', async () => {
  const evaluator = compile('id = 1')
  expect(thrownBy(() => filterJsonLines('id = 1', [])).code).toBe('INVALID_ARGUMENT')
  expect(thrownBy(() => filterJsonLines(compile('1 + 1'), [])).code).toContain('FILTER_NOT_BOOLEAN')
  expect(thrownBy(() => filterJsonLines(evaluator, null)).code).toBe('INVALID_ARGUMENT')
  expect(thrownBy(() => filterJsonLines(evaluator, bytes('{}'))).message).toContain('in an array')
  expect((await read(filterJsonLines(evaluator, ['{}']))).error.message).toContain('without an encoding')
})

describe('streams', () => {
  const evaluator = compile('id = 1')

  test('it is a step of a pipeline', async () => {
    const written: Uint8Array[] = []
    const sink = new Writable({ write: (chunk, _, done) => done(void written.push(chunk)) })
    await pipeline(
      Readable.from([bytes('{"id":1}\n{"i'), bytes('d":1}')]),
      (chunks) => filterJsonLines(evaluator, chunks),
      sink,
    )
    expect(Buffer.concat(written).toString()).toBe('{"id":1}\n{"id":1}\n')
  })

  test.each([true, false])('leaving the loop cancels an endless web stream (iterable: %s)', async (isIterable) => {
    const cancel = vi.fn()
    const stream = new ReadableStream({ pull: (controller) => controller.enqueue(bytes('{"id":1}\n')), cancel })
    const source = isIterable ? stream : { getReader: () => stream.getReader() }
    for await (const chunk of filterJsonLines(evaluator, source)) if (chunk.length > 0) break
    expect(cancel).toHaveBeenCalledOnce()
  })
})
