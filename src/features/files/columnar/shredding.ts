// A stored VARIANT is a struct. Its `metadata` has the names of fields, its `typed_value` the parts that the writer
// shredded into columns of their own, and its `value` the rest, in the binary encoding.
import { type ArrowType, arrowLayout } from '../../../runtime/batch/arrow-types.ts'
import { rememberingLast } from '../../../runtime/evaluation/memoize.ts'
import {
  decimalScalar,
  isElements,
  open,
  Scalar,
  sortedFields,
  VARIANT_NULL,
  type Variant,
} from '../../../runtime/json/variant.ts'
import { BIGINT, isInt32 } from '../../../types/data-type.ts'
import type { Value, Whole } from '../../../types/value.ts'
import { containerOf, decodeVariant, malformed, namesIn } from './variant.ts'

/** Gives undefined for a field that the object lacks. */
type Assembler = (stored: Value, names: readonly string[]) => Variant

const indexOf = ({ children }: ArrowType, name: string): number => children.findIndex((child) => child.name === name)

/** Takes the struct as the batch path decodes it. */
export function variantReader(type: ArrowType): (stored: Value) => Variant {
  const [metadata, assemble] = [indexOf(type, 'metadata'), groupAssembler(type)]
  const namesOf = rememberingLast(namesIn)
  return (stored) => {
    if (stored === null) return null
    const bytes = (stored as Value[])[metadata]
    if (!(bytes instanceof Uint8Array)) throw malformed()
    return assemble(stored, namesOf(bytes)) ?? VARIANT_NULL
  }
}

function groupAssembler(type: ArrowType): Assembler {
  if (!type.children) throw new Error('a VARIANT is shredded in a way that is not known')
  const [value, typed] = [indexOf(type, 'value'), indexOf(type, 'typed_value')]
  const assembleTyped = typed < 0 ? undefined : typedAssembler(type.children[typed].type)
  return (stored, names) => {
    const bytes = (stored as Value[] | null)?.[value] ?? null
    const shredded = (stored as Value[] | null)?.[typed] ?? null
    if (bytes !== null && !(bytes instanceof Uint8Array)) throw malformed()
    const rest = bytes ? decodeVariant(bytes, names) : undefined
    if (shredded === null || !assembleTyped) return rest
    const whole = assembleTyped(shredded, names)
    return rest === undefined
      ? whole
      : containerOf(new Map(sortedFields(new Map([...fieldsOf(rest), ...fieldsOf(whole)]))))
  }
}

/** Only an object may be shredded in part. */
function fieldsOf(object: Variant): ReadonlyMap<string, Variant> {
  const shape = open(object)
  if (shape instanceof Scalar || isElements(shape)) throw malformed()
  return shape
}

function typedAssembler(stored: ArrowType): Assembler {
  const { type } = arrowLayout(stored, '')
  switch (type.kind) {
    case 'struct': {
      const members = sortedFields(
        stored.children.map(({ name, type }, i) => [name, [i, groupAssembler(type)] as const]),
      )
      return (groups, names) => {
        const fields = new Map<string, Variant>()
        for (const [name, [i, assemble]] of members) {
          const part = assemble((groups as Value[])[i], names)
          if (part !== undefined) fields.set(name, part)
        }
        return containerOf(fields)
      }
    }
    case 'array': {
      const assemble = groupAssembler(stored.children[0].type)
      return (groups, names) => containerOf((groups as Value[]).map((group) => assemble(group, names) ?? VARIANT_NULL))
    }
    case 'string':
    case 'boolean':
      return (value) => value
    case 'decimal':
      return (value) => decimalScalar(BigInt(value as Whole), type.scale)
    default:
      return (value) => new Scalar(isInt32(type) ? BIGINT : type, value)
  }
}
