import { describe, expect, test } from 'vitest'
import { collation } from '../../src/runtime/collations/collation.ts'
import { normalizeCollation } from '../../src/types/collation-name.ts'
import { readRecorded } from './recorded/read.ts'

describe('collation names', () => {
  test.each([
    ['utf8_lcase_rtrim', 'UTF8_LCASE_RTRIM'],
    ['unicode_rtrim_ci', 'UNICODE_CI_RTRIM'],
    ['unicode_ci_', 'UNICODE_CI'],
    ['sr_cyrl_srb_ai_cs', 'sr_Cyrl_SRB_AI'],
    ['zh_hant_twn_ci', 'zh_Hant_TWN_CI'],
    ['as_as', 'as'],
  ])('%s is %s', (name, normalized) => {
    expect(normalizeCollation(name)).toBe(normalized)
  })

  test.each([
    'UTF8_BINARY_CI',
    'utf8_binary_',
    'unicode_',
    'unicode__ci',
    'unicode_ci_cs',
    'unicode_ltrim',
    'en_US',
    'de_DEU',
  ])('%s is refused', (name) => {
    expect(() => normalizeCollation(name)).toThrow('[COLLATION_INVALID_NAME]')
  })
})

test.each(readRecorded('collations'))('$a and $b compare as in Spark', ({ a, b, order }) => {
  for (const [name, sign] of Object.entries(order)) {
    const { compare, equal, key } = collation(name)
    expect(Math.sign(compare(a, b)), name).toBe(sign)
    expect(Math.sign(compare(b, a)) + sign, name).toBe(0)
    expect(equal(a, b), name).toBe(sign === 0)
    expect(key && key(a) === key(b), name).toBe(name.startsWith('UTF8') ? sign === 0 : undefined)
  }
})
