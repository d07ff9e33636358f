import type { Case } from '../../generators/cases.ts'
import { over } from './over.ts'

const rows = [{ s: 'AbCd-12', p: { x: 1 } }, {}]

const namedArguments = over('s STRING, p STRUCT<x: INT>', rows)`
  mask(s, lowerChar => 'q')
  mask(otherChar => '*', str => s)
  mask(s, 'U', DIGITCHAR => NULL)
  mask(s, upperChar => s)
  mask(lowerChar => 'q')
  mask(lowerChar => 'q', s)
  mask(s, lowerChar => 'q', lowerchar => 'r')
  mask(s, str => s)
  mask(s, other => 'q')
  upper(str => s)
  substring(s, pos => 1)
  upper(DISTINCT s)
  upper(ALL s)`

const clauses = over('s STRING, p STRUCT<x: INT>', rows)`
  IDENTIFIER('s')
  IDENTIFIER('P.' || 'x')
  IDENTIFIER('p').x
  struct(IDENTIFIER('s'))
  IDENTIFIER('t')
  IDENTIFIER('s s')
  IDENTIFIER('')
  IDENTIFIER(s)
  IDENTIFIER(1)
  IDENTIFIER(CAST(NULL AS STRING))
  collate(s, 'utf8_lcase') = 'ABCD-12'
  collate(s, 'uni' || 'code_ci')
  collate(s, 'system.builtin.de')
  collate(s, 'unicode') = collate(s, 'de')
  collate(s, 'nothing')
  collate(s, s)
  collate(s, 1)
  collate(s, CAST(NULL AS STRING))
  collate(1, 'unicode')
  collate(s)
  when(s IS NULL, 1)
  when(s IS NULL, 1, s > 'B', 2L, 3)
  when(s, 1, 2)
  CASE WHEN (s IS NULL) THEN when(FALSE, 1, 2) END`

const mapsInTuples = over('m MAP<INT, INT>, l STRING COLLATE UTF8_LCASE', [{}])`
  (m, l) = (m, 'a')
  (m, l, 1) = (m, 'a', 1L)
  (m, l, 1) = (m, l, 1L)
  (m, l) IN ((m, 'a'))
  (m, l, 1) IN ((m, 'a', 1L))
  (m, l, 1) IN ((m, l, 1L))
  (m, 'a', 1) <=> (m, 'a' COLLATE UNICODE, 1.5)
  (m, l) IN ((m, 'a'), (m, NULL))
  (m, l) IN ((m, 'a'), NULL)
  map(l, 1) = map('a', 1L)
  map(l, 1) IN (map('a', 1L))`

export const syntax: Case[] = [...namedArguments, ...clauses, ...mapsInTuples]
