/** The steps that read a pattern's offset and zone fields. */
import { abbreviate } from '../../types/errors.ts'
import { type Field, offsetStyle, unsupportedPattern } from './pattern.ts'
import { assign, FAILED, type FieldParser, OFFSET } from './pattern-fields.ts'
import { findRegion, findZone, UTC } from './zone.ts'

function matchAt(regex: RegExp, text: string, at: number): RegExpExecArray | null {
  regex.lastIndex = at
  return regex.exec(text)
}

/** Captures the sign, hours, minutes and seconds. */
function offsetSyntax(field: Field): string {
  const style = offsetStyle(field)
  if (!style) {
    const size = field.count === 4 ? '(\\d\\d):(\\d\\d)(?::(\\d\\d))?' : '(\\d\\d?)(?::(\\d\\d)(?::(\\d\\d))?)?'
    return `GMT(?:([+-])${size}|(?![+-]))`
  }
  const part = `(?:${style.separator}([0-5]\\d))`
  const rest = part + (style.optionalMinutes ? '?' : '') + (style.allowsSeconds ? `${part}?` : '')
  return `${style.zero.replace('+', '\\+')}|([+-])([01]\\d|2[0-3])${rest}`
}

export function offsetStep(field: Field): FieldParser {
  const syntax = new RegExp(offsetSyntax(field), 'iy')
  return (text, at, { values }) => {
    const match = matchAt(syntax, text, at)
    if (!match) return FAILED
    const size = Number(match[2] ?? 0) * 3600 + Number(match[3] ?? 0) * 60 + Number(match[4] ?? 0)
    return assign(values, OFFSET, match[1] === '-' ? -size : size) ? syntax.lastIndex : FAILED
  }
}

const OFFSET_ID = /(?:UTC?|GMT)?([+-]\d\d:[0-5]\d(?::[0-5]\d)?)|GMT0|UTC?|GMT/iy
const REGION_ID = /[a-z][\w/+-]{1,31}/iy

/** `VV`: an offset, or the longest region id in any letter case. */
export const zoneIdStep: FieldParser = (text, at, parsed) => {
  const offset = matchAt(OFFSET_ID, text, at)
  if (offset) {
    parsed.zone = offset[1] ? findZone(offset[1]) : UTC
    return parsed.zone ? OFFSET_ID.lastIndex : FAILED
  }
  for (let id = matchAt(REGION_ID, text, at)?.[0] ?? ''; id.length > 1; id = id.slice(0, -1)) {
    parsed.zone = findRegion(id)
    if (parsed.zone) return at + id.length
  }
  parsed.zone = UTC
  return text[at] === 'Z' || text[at] === 'z' ? at + 1 : FAILED
}

/** The region that Java takes a short name for, whether the name is of standard or of daylight time. */
const NAMED_REGIONS: readonly (readonly [RegExp, string])[] = [
  [/P[SD]T\b/iy, 'America/Los_Angeles'],
  [/M[SD]T\b/iy, 'America/Denver'],
  [/C[SD]T\b/iy, 'America/Chicago'],
  [/E[SD]T\b/iy, 'America/New_York'],
  [/CES?T\b/iy, 'Europe/Paris'],
  [/JST\b/iy, 'Asia/Tokyo'],
]
/** Java reads the start of `Etc/GMT+5` as a name. */
const UNMISTAKABLE_ID = /[^a-z]|$|UT|GMT|Z\b|(?!Etc\/GMT)[a-z]+\//iy

/** `z` and `v`: an id or a name. Most names depend on the JVM's locale data, and are refused. */
export function zoneNameStep({ letter, count }: Field, pattern: string): FieldParser {
  const names = letter === 'z' && count < 4 ? NAMED_REGIONS : []
  return (text, at, parsed) => {
    if (matchAt(UNMISTAKABLE_ID, text, at)) return zoneIdStep(text, at, parsed)
    for (const [name, region] of names) {
      if (!matchAt(name, text, at)) continue
      parsed.zone = findRegion(region)
      return name.lastIndex
    }
    const reason = `the zone name in '${abbreviate(text)}' is not supported. Use an offset or a region id`
    throw unsupportedPattern(pattern, reason)
  }
}
