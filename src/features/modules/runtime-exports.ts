// The files whose exports a built module may import. A value is found here by its identity.

import * as binaryOperands from '../../compiler/analyze/binary-operands.ts'
import * as castLists from '../../compiler/analyze/cast-lists.ts'
import * as untypedVsTextTests from '../../compiler/analyze/untyped-vs-text.ts'
import * as specialDatetimes from '../../language/sql/special-datetimes.ts'
import * as collation from '../../runtime/collations/collation.ts'
import * as datetimeText from '../../runtime/datetime/text.ts'
import * as zone from '../../runtime/datetime/zone.ts'
import * as budget from '../../runtime/evaluation/budget.ts'
import * as clock from '../../runtime/evaluation/clock.ts'
import * as isolation from '../../runtime/evaluation/isolation.ts'
import * as memoize from '../../runtime/evaluation/memoize.ts'
import * as temporalValues from '../../runtime/intervals/row-values.ts'
import * as decimal from '../../runtime/numbers/decimal.ts'
import * as whole from '../../runtime/numbers/whole.ts'
import * as hashing from '../../runtime/sets/hashing.ts'
import * as int32Set from '../../runtime/sets/int32-set.ts'
import * as lazySet from '../../runtime/sets/lazy-set.ts'
import * as numberSet from '../../runtime/sets/number-set.ts'
import * as stringSet from '../../runtime/sets/string-set.ts'
import * as valueSet from '../../runtime/sets/value-set.ts'
import * as text from '../../runtime/strings/text.ts'
import * as conversions from '../../runtime/values/conversions/index.ts'
import * as dottedKeys from '../../runtime/values/dotted-keys.ts'
import * as misfits from '../../runtime/values/misfits.ts'
import * as ordering from '../../runtime/values/ordering.ts'
import * as readyArrays from '../../runtime/values/ready-arrays.ts'
import * as remedies from '../../runtime/values/remedies.ts'
import * as results from '../../runtime/values/results.ts'
import * as rows from '../../runtime/values/rows.ts'
import * as steps from '../../runtime/values/steps.ts'
import * as untypedTextSet from '../../runtime/values/untyped-text-set.ts'
import * as untypedVsDate from '../../runtime/values/untyped-vs-date.ts'
import * as untypedVsText from '../../runtime/values/untyped-vs-text.ts'
import * as coercion from '../../types/coercion.ts'
import * as dataType from '../../types/data-type.ts'
import * as errors from '../../types/errors.ts'
import * as bind from './runtime/bind.ts'
import * as boundSets from './runtime/bound-sets.ts'
import * as methods from './runtime/methods.ts'
import * as parameterValues from './runtime/parameter-values.ts'

/** An export, with its file's path from `src`. */
export interface Export {
  readonly file: string
  readonly name: string
}

const FILES: Record<string, object> = {
  'compiler/analyze/untyped-vs-text.ts': untypedVsTextTests,
  'compiler/analyze/binary-operands.ts': binaryOperands,
  'compiler/analyze/cast-lists.ts': castLists,
  'language/sql/special-datetimes.ts': specialDatetimes,
  'types/errors.ts': errors,
  'runtime/collations/collation.ts': collation,
  'runtime/datetime/text.ts': datetimeText,
  'runtime/datetime/zone.ts': zone,
  'runtime/evaluation/budget.ts': budget,
  'runtime/evaluation/clock.ts': clock,
  'runtime/evaluation/isolation.ts': isolation,
  'runtime/evaluation/memoize.ts': memoize,
  'runtime/intervals/row-values.ts': temporalValues,
  'features/modules/runtime/bind.ts': bind,
  'features/modules/runtime/bound-sets.ts': boundSets,
  'features/modules/runtime/methods.ts': methods,
  'features/modules/runtime/parameter-values.ts': parameterValues,
  'runtime/numbers/decimal.ts': decimal,
  'runtime/numbers/whole.ts': whole,
  'runtime/sets/hashing.ts': hashing,
  'runtime/sets/int32-set.ts': int32Set,
  'runtime/sets/lazy-set.ts': lazySet,
  'runtime/sets/number-set.ts': numberSet,
  'runtime/sets/string-set.ts': stringSet,
  'runtime/sets/value-set.ts': valueSet,
  'runtime/strings/text.ts': text,
  'runtime/values/untyped-vs-date.ts': untypedVsDate,
  'runtime/values/untyped-text-set.ts': untypedTextSet,
  'runtime/values/untyped-vs-text.ts': untypedVsText,
  'runtime/values/conversions/index.ts': conversions,
  'runtime/values/dotted-keys.ts': dottedKeys,
  'runtime/values/misfits.ts': misfits,
  'runtime/values/ordering.ts': ordering,
  'runtime/values/ready-arrays.ts': readyArrays,
  'runtime/values/remedies.ts': remedies,
  'runtime/values/results.ts': results,
  'runtime/values/rows.ts': rows,
  'runtime/values/steps.ts': steps,
  'types/coercion.ts': coercion,
  'types/data-type.ts': dataType,
}

export const RUNTIME_EXPORTS: ReadonlyMap<unknown, Export> = new Map(
  Object.entries(FILES).flatMap(([file, exported]) =>
    Object.entries(exported).map(([name, value]) => [value, { file, name }] as const),
  ),
)

/** What generated code, or a cast, may take from the platform: each of these, and its members. */
export const GLOBALS: ReadonlyMap<unknown, string> = new Map(
  Object.entries({ Array, BigInt, Date, Math, Number, Object, String }).flatMap(([name, global]) => [
    [global, name] as const,
    ...Object.getOwnPropertyNames(global).map((key) => [Reflect.get(global, key), `${name}.${key}`] as const),
  ]),
)
