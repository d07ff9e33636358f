import { arrayElement, mapLookup, untypedPart } from '../../runtime/collections/extraction.ts'
import { ordering } from '../../runtime/values/ordering.ts'
import { ANY, type ArrayType, type DataType, type MapType, type StructType } from '../../types/data-type.ts'
import type { Value } from '../../types/value.ts'
import type { Behaviour } from '../behaviour.ts'
import { FIXED, SCAN } from '../work.ts'

type Fields = readonly Value[]

/** For a result that is one part of the first argument, and so claims its collation as that part does. */
function claimOfPart<Detail>(partOf: (whole: DataType, detail: Detail) => DataType): Behaviour<Detail>['claim'] {
  return ({ call, claims, merged }) => merged(call.returns, [partOf(claims()[0], call.detail)])
}

/** The detail is the field's position. */
const field: Behaviour<number> = {
  nullable: true,
  work: FIXED,
  implement:
    ({ detail: position }) =>
    (fields: Fields) =>
      fields[position],
  claim: claimOfPart((whole, position) => (whole as StructType).fields[position].type),
}

/** One field of each struct in an array. */
const fieldOfEach: Behaviour<number> = {
  work: SCAN,
  implement:
    ({ detail: position }) =>
    (structs: readonly (Fields | null)[]) =>
      structs.map((fields) => fields?.[position] ?? null),
  claim: claimOfPart((whole, position) => ((whole as ArrayType).element as StructType).fields[position].type),
}

const element: Behaviour = {
  nullable: true,
  raises: ({ settings }) => settings.ansi,
  work: FIXED,
  implement: ({ settings }) => arrayElement(settings.ansi),
}

const mapValue: Behaviour = {
  nullable: true,
  raises: ({ parameters: [map] }) => (map as MapType).key === ANY,
  work: SCAN,
  implement: ({ parameters: [map], settings }) => mapLookup(ordering((map as MapType).key, settings.timeZone)),
  claim: claimOfPart((whole) => (whole as MapType).value),
}

/** A subscript of a value that has no schema. */
const part: Behaviour = {
  nullable: true,
  raises: true,
  work: FIXED,
  implement: ({ settings }) => untypedPart(settings),
}

export function elementType(type: DataType): DataType {
  return type.kind === 'array' ? type.element : type.kind === 'map' ? type.key : type
}

/** Stands for an array's elements, or a map's keys, while a function's types are settled. It never runs. */
const anyElement: Behaviour = { work: FIXED, implement: () => () => null, claim: claimOfPart(elementType) }

export const extractionOperators = { field, fieldOfEach, element, mapValue, part, anyElement }
