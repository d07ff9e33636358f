import { abbreviate, ExpressionError } from '../../types/errors.ts'
import { memoize } from '../evaluation/memoize.ts'
import { regionOffsets, regionSpelling } from './region.ts'

export interface Zone {
  /** The id as Java normalizes it: `Europe/Paris`, `+01:00`, `GMT+01:00`, `Z`. */
  readonly id: string
  /** How many seconds the zone's clocks are ahead of UTC at an instant. */
  offsetAt(epochSeconds: number): number
}

export const UTC: Zone = { id: 'UTC', offsetAt: () => 0 }

export const MAX_OFFSET = 18 * 3600

/** Java's three-letter ids. Several are not what they seem: BST is Bangladesh. */
const SHORT_IDS = new Map(
  Object.entries({
    ACT: 'Australia/Darwin',
    AET: 'Australia/Sydney',
    AGT: 'America/Argentina/Buenos_Aires',
    ART: 'Africa/Cairo',
    AST: 'America/Anchorage',
    BET: 'America/Sao_Paulo',
    BST: 'Asia/Dhaka',
    CAT: 'Africa/Harare',
    CNT: 'America/St_Johns',
    CST: 'America/Chicago',
    CTT: 'Asia/Shanghai',
    EAT: 'Africa/Addis_Ababa',
    ECT: 'Europe/Paris',
    EST: '-05:00',
    HST: '-10:00',
    IET: 'America/Indiana/Indianapolis',
    IST: 'Asia/Kolkata',
    JST: 'Asia/Tokyo',
    MIT: 'Pacific/Apia',
    MST: '-07:00',
    NET: 'Asia/Yerevan',
    NST: 'Pacific/Auckland',
    PLT: 'Asia/Karachi',
    PNT: 'America/Phoenix',
    PRT: 'America/Puerto_Rico',
    PST: 'America/Los_Angeles',
    SST: 'Pacific/Guadalcanal',
    VST: 'Asia/Ho_Chi_Minh',
  }),
)

const MAX_ID_LENGTH = 40
const MAX_CACHED_IDS = 2048

const zoneById = memoize(MAX_CACHED_IDS, (id) => {
  const fullId = SHORT_IDS.get(id) ?? id
  return offsetZone(fullId) ?? exactRegion(fullId)
})

/** A region by its id in any letter case. */
export const findRegion = memoize(MAX_CACHED_IDS, (anyCase): Zone | null => {
  const id = regionSpelling(anyCase)
  const offsetAt = SHORT_IDS.has(id.toUpperCase()) ? null : regionOffsets(id)
  return offsetAt && { id, offsetAt }
})

/** The zone for a region id, an offset or a short id. */
export function timeZone(id: string): Zone {
  const zone = findZone(id)
  if (zone) return zone
  throw new ExpressionError(
    'INVALID_TIMEZONE',
    `'${abbreviate(id)}' is not a time zone. Use a region such as 'Europe/Paris', or an offset from '-18:00' to '+18:00'.`,
  )
}

/** As `timeZone`, with null for an unknown id. */
export function findZone(id: string): Zone | null {
  return id.length > MAX_ID_LENGTH ? null : zoneById(id)
}

/** `+01:00`, with seconds if there are any. */
export function formatOffset(offset: number): string {
  const size = Math.abs(offset)
  const parts = [Math.floor(size / 3600), Math.floor(size / 60) % 60, size % 60]
  const digits = parts.slice(0, size % 60 ? 3 : 2).map((part) => String(part).padStart(2, '0'))
  return (offset < 0 ? '-' : '+') + digits.join(':')
}

function offsetZone(id: string): Zone | null {
  if (/^(Z|UTC?|GMT)$/.test(id)) return id === UTC.id ? UTC : { ...UTC, id }
  const padded = id.replace(/([+-])(\d):/, '$10$2:').replace(/([+-]\d\d:)(\d)$/, '$10$2')
  const match = /^(UTC?|GMT|)([+-])(\d$|\d\d)(?:(:?)([0-5]\d)(?:\4([0-5]\d))?)?$/.exec(padded)
  if (!match) return null
  const [, prefix, sign, hours, , minutes = 0, seconds = 0] = match
  const size = Number(hours) * 3600 + Number(minutes) * 60 + Number(seconds)
  if (size > MAX_OFFSET) return null
  const offset = sign === '+' ? size : 0 - size
  return { id: offset === 0 ? prefix || 'Z' : prefix + formatOffset(offset), offsetAt: () => offset }
}

/** Java, unlike `Intl`, minds the letter case. */
function exactRegion(id: string): Zone | null {
  const zone = findRegion(id)
  return zone?.id === id ? zone : null
}
