import { callsOf, typeOf } from './evidence.ts'
import type { KnownDifference } from './index.ts'

export const collections: readonly KnownDifference[] = [
  {
    name: 'zipped-map-value',
    reason:
      'Spark names a field of arrays_zip after the key of a map, and fails if that is no string literal. We number it.',
    explains: (difference) =>
      ['UNSUPPORTED_FEATURE.LITERAL_TYPE', 'scala.MatchError'].includes(difference.spark.error ?? '') &&
      callsOf(difference, /^arrays_zip$/)
        .flatMap(({ args }) => args)
        .some(
          ({ kind, args: [map, key] }) =>
            kind === 'subscript' &&
            typeOf(difference, map).startsWith('map<') &&
            !(key.kind === 'literal' && key.type.kind === 'string'),
        ),
  },
]
