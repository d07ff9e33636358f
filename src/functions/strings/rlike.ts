import { compileTest } from '../../runtime/regex/compile.ts'
import { BOOLEAN, type DataType, STRING } from '../../types/data-type.ts'
import type { CallSite } from '../behaviour.ts'
import { collated, typedAs } from '../parameters.ts'
import { prepareConstant, preparer } from '../prepared.ts'
import type { Computed, FunctionFamily } from '../spec.ts'
import { REGEX } from '../work.ts'
import { patternIgnoresCase, patternType } from './arguments.ts'

/** The string's collation alone decides, whatever the pattern's is. */
export const SUBJECT_AND_PATTERN = [...collated('str'), ...typedAs(STRING, 'regexp')]

export function regexOf<Made>(
  { name, collation, settings, budget }: CallSite,
  compile: (...args: Parameters<typeof compileTest>) => Made,
): (pattern: string) => Made {
  const ignoresCase = patternIgnoresCase(name, collation)
  return (pattern) => compile(pattern, ignoresCase, settings.regexEngine, budget)
}

export function signature(result: (text: DataType) => DataType): Computed['returns'] {
  return ([text, regex, ...rest], { name }) => ({
    parameters: [text.type, patternType(name, regex), ...rest.map(({ type }) => type)],
    returns: result(text.type),
  })
}

export const rlikeFunctions: FunctionFamily = {
  /** Whether a Java regular expression matches anywhere in the string. */
  rlike: {
    ignoresCollation: true,
    aliases: ['regexp', 'regexp_like'],
    parameters: SUBJECT_AND_PATTERN,
    returns: signature(() => BOOLEAN),
    raises: (call) => prepareConstant(call.constants[1], regexOf(call, compileTest))?.mayBeRefused ?? true,
    cost: 60,
    prepares: [1],
    work: REGEX,
    implement(call) {
      const constant = prepareConstant(call.constants[1], regexOf(call, compileTest))
      const regexFor = preparer(undefined, regexOf(call, compileTest), call.budget)
      return constant?.test ?? ((text: string, pattern: string) => regexFor(pattern).test(text))
    },
  },
}
