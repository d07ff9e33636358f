import { readdirSync, readFileSync } from 'node:fs'
import { expect, test } from 'vitest'

const capitals = (text: string) => Array.from(text.matchAll(/'((?:[A-Z]|_LEGACY)[A-Z\d_.]*)'/g), ([, word]) => word)
const listed = capitals(readFileSync('src/types/error-codes.ts', 'utf8'))
const warnings = capitals(readFileSync('src/features/check/problem.ts', 'utf8'))
const source = readdirSync('src', { recursive: true, encoding: 'utf8' })
  .filter((path) => path.endsWith('.ts') && path !== 'types/error-codes.ts')
  .map((path) => readFileSync(`src/${path}`, 'utf8'))
  .join('\n')
const written = new Set(capitals(source))

/** Words in the source that only look like codes. */
const OTHER_WORDS =
  `BYTE_ARRAY CURRENT_DATE CURRENT_TIMESTAMP FIXED_LEN_BYTE_ARRAY HAS_NULL NOT_MATCHED STOP_AT_DELIMITER
  TIMESTAMP_LTZ TIMESTAMP_NTZ TRY_CAST UTF8_BINARY UTF8_LCASE VARIANT_`.split(/\s+/)

/** Codes that a template puts together, such as `INVALID_FORMAT.${kind}`, each as a pattern that captures the gap. */
const templates = Array.from(
  source.matchAll(/`([A-Z]+_[A-Z_]+\.[A-Z_]*|)\$\{[^}]+\}((?:[._][A-Z_]+)?)`/g),
  ([, before, after]) => (before || /^\.[A-Z]+_/.test(after) ? new RegExp(`^${before}(\\w+)${after}$`) : []),
).flat()

test('each code in the source is listed', () => {
  const known = new Set([...listed, ...listed.flatMap((code) => code.split('.')), ...warnings, ...OTHER_WORDS])
  expect([...written].filter((word) => word.includes('_') && !known.has(word))).toEqual([])
  expect(templates.filter((template) => !listed.some((code) => template.test(code)))).toEqual([])
})

test('each listed code is in the source', () => {
  const isBuilt = (code: string) => templates.some((template) => written.has(template.exec(code)?.[1] ?? ''))
  expect(listed.filter((code) => !written.has(code) && !isBuilt(code))).toEqual([])
})
