import { isUntyped, wholeTypeOf } from '../../runtime/values/untyped.ts'
import {
  ANY,
  BIGINT,
  BINARY,
  BOOLEAN,
  DATE,
  type DataType,
  DOUBLE,
  decimalType,
  FLOAT,
  INT,
  SMALLINT,
  STRING,
  TIMESTAMP,
  TINYINT,
} from '../../types/data-type.ts'
import { anything, wrongType } from '../parameters.ts'
import type { Computed, Expanded, FunctionFamily } from '../spec.ts'
import { PARSE } from '../work.ts'

function castTo(type: DataType): Expanded {
  return { parameters: anything('expr'), expand: ([value], forms) => forms.cast(value, type) }
}

const ofValue: Computed = {
  parameters: anything('expr'),
  returns([{ type }], { name }) {
    if (type !== ANY) throw wrongType(name, 'a column, or a value whose parts have types', type)
    return { parameters: [type], returns: STRING }
  },
  acceptsNull: true,
  raises: true,
  work: PARSE,
  implement: () => (value: unknown) => String(wholeTypeOf(value)),
}

export const conversionFunctions: FunctionFamily = {
  /** The name of the argument's type. The argument is not evaluated, unless it has no schema. */
  typeof: {
    parameters: anything('expr'),
    parts: { ofValue },
    expand: ([value], forms) =>
      isUntyped(value.type) ? forms.call(ofValue, value) : forms.constant(STRING, String(value.type)),
  },
  /** `CAST(expr AS BOOLEAN)`. */
  boolean: castTo(BOOLEAN),
  /** `CAST(expr AS TINYINT)`. */
  tinyint: castTo(TINYINT),
  /** `CAST(expr AS SMALLINT)`. */
  smallint: castTo(SMALLINT),
  /** `CAST(expr AS INT)`. */
  int: castTo(INT),
  /** `CAST(expr AS BIGINT)`. */
  bigint: castTo(BIGINT),
  /** `CAST(expr AS FLOAT)`. */
  float: castTo(FLOAT),
  /** `CAST(expr AS DOUBLE)`. */
  double: castTo(DOUBLE),
  /** `CAST(expr AS DECIMAL)`. */
  decimal: castTo(decimalType(10, 0)),
  /** `CAST(expr AS STRING)`. */
  string: castTo(STRING),
  /** `CAST(expr AS BINARY)`. */
  binary: castTo(BINARY),
  /** `CAST(expr AS DATE)`. */
  date: castTo(DATE),
  /** `CAST(expr AS TIMESTAMP)`. */
  timestamp: castTo(TIMESTAMP),
}
