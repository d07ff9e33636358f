import type { Typed } from '../../language/tree/typed.ts'
import { type Collation, collation } from '../../runtime/collations/collation.ts'
import type { Budget } from '../../runtime/evaluation/budget.ts'
import { BYTES, type Sequence, TEXT } from '../../runtime/strings/slicing.ts'
import {
  BINARY,
  BOOLEAN,
  type DataType,
  INDETERMINATE,
  isComplex,
  STRING,
  type StringType,
  typeSql,
} from '../../types/data-type.ts'
import type { Implementation } from '../../types/value.ts'
import type { Behaviour, CallSite } from '../behaviour.ts'
import type { Forms } from '../forms.ts'
import { mismatch, wrongType } from '../parameters.ts'
import type { Argument, Computed, Expanded, Parameter, ParameterType } from '../spec.ts'
import { CONVERT, type Work } from '../work.ts'

const unexpectedType = (reason: string): Error => mismatch('UNEXPECTED_INPUT_TYPE', reason)

/** The type of a string argument that keeps its own collation, apart from those of the other arguments. */
export function ownStringType(functionName: string, { type }: Pick<Argument, 'type'>): StringType {
  if (isComplex(type)) throw unexpectedType(`${functionName} takes a string, not ${typeSql(type)}.`)
  return type.kind === 'string' ? type : STRING
}

/** The collation of a function that looks for one string inside another. */
export function searchCollation(functionName: string, name: string, budget: Budget): Collation {
  const found = collation(name)
  if (found.ignoresAccents && !found.ignoresCase) {
    throw unexpectedType(`${functionName} cannot ignore accents but heed case, as ${name} does. Use _CI_AI.`)
  }
  return budget.isLimited ? { ...found, budget } : found
}

/** The type of a pattern. Its collation plays no part in matching, but it may not trim. */
export function patternType(functionName: string, pattern: Argument): StringType {
  const type = ownStringType(functionName, pattern)
  if (type.collation === INDETERMINATE) return STRING
  if (collation(type.collation).trims) {
    throw unexpectedType(`The pattern of ${functionName} cannot be collated ${type.collation}. Drop the _RTRIM.`)
  }
  return type
}

/** Whether a function that matches a pattern ignores case. Such a function takes only two collations. */
export function patternIgnoresCase(functionName: string, name: string): boolean {
  if (name !== 'UTF8_BINARY' && name !== 'UTF8_LCASE') {
    const clash = name === INDETERMINATE ? 'clashing collations' : name
    throw unexpectedType(`${functionName} does not work under ${clash}. Use COLLATE UTF8_BINARY or UTF8_LCASE.`)
  }
  return name === 'UTF8_LCASE'
}

/** An argument for a function of bytes. A column without a schema may hold text as well. */
export function asBytes(node: Typed, forms: Forms): Typed {
  return node.type.kind === 'any' ? forms.cast(node, BINARY) : forms.coerce(node, BINARY)
}

/** A function with one form for strings and one for bytes, which serves if all its `'anything'` arguments are BINARY. */
export function textOrBytes(
  parameters: readonly Parameter[],
  returns: DataType | undefined,
  implement: <Items extends string | Uint8Array>(sequence: Sequence<Items>, call: CallSite) => Implementation,
  work: Work,
  forText: Pick<Behaviour, 'textPattern' | 'asLike'> = {},
): Expanded {
  const taking = (type: ParameterType): Parameter[] =>
    parameters.map((each) => (each.type === 'anything' ? { ...each, type } : each))
  const ofText: Computed = {
    ...forText,
    parameters: taking('collated'),
    ignoresCollation: returns !== BOOLEAN,
    returns: returns ?? 'collated',
    work,
    implement: (call) => implement(TEXT, call),
  }
  const ofBytes: Computed = {
    parameters: taking(BINARY),
    returns: returns ?? BINARY,
    work: { ...work, ...CONVERT },
    implement: (call) => implement(BYTES, call),
  }
  const fitsBytes = ({ type }: Typed, i: number): boolean =>
    type === BINARY || parameters[Math.min(i, parameters.length - 1)].type !== 'anything'
  return {
    parameters,
    parts: { ofText, ofBytes },
    expand: (args, forms) => forms.call(args.length > 0 && args.every(fitsBytes) ? ofBytes : ofText, ...args),
  }
}

/** For the few functions that cast nothing to a string. */
export function onlyStringType(functionName: string, argument: Pick<Argument, 'type'>): StringType {
  if (['string', 'void', 'any'].includes(argument.type.kind)) return ownStringType(functionName, argument)
  throw wrongType(functionName, 'a string', argument.type)
}

/** A function whose first argument is bytes, or text as its UTF-8. */
export function takingBytes(computed: Computed): Expanded {
  const [first, ...others] = computed.parameters
  return {
    parameters: [{ ...first, type: 'anything' }, ...others],
    parts: { ofBytes: computed },
    expand: ([value, ...rest], forms) => forms.call(computed, asBytes(value, forms), ...rest),
  }
}
