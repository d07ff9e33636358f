import { DAYS_PER_400_YEARS, daysFromCivil, floorMod, SECONDS_PER_DAY } from './calendar.ts'

// Every region keeps local mean time before 1800 and follows a yearly rule after 2100. So the years 1800 to 2500 cover
// every case, which bounds the cache.
const HISTORY_START = daysFromCivil(1800, 1, 1) * SECONDS_PER_DAY
const CYCLE_START = daysFromCivil(2100, 1, 1) * SECONDS_PER_DAY
const CYCLE_SECONDS = DAYS_PER_400_YEARS * SECONDS_PER_DAY

/** Three days: no region has changed its offset twice within that time. */
const PROBE_SECONDS = 2 ** 18
/** About a year. */
const BLOCK_SECONDS = 2 ** 25

/** A miss costs one probe, and only one miss in this many scans its block. So look-ups average two probes at worst. */
const MISSES_FOR_A_SCAN = BLOCK_SECONDS / PROBE_SECONDS
let misses = 0

/** A stretch of time with one offset, linked to the one before it in its block. */
interface Period {
  readonly start: number
  readonly offset: number
  readonly previous: Period | undefined
}

/** The words in region ids that are not simply capitalized. */
const IRREGULAR_WORDS = (
  'ACT ADT AST BajaNorte BajaSur CDT CET CHAT ComodRivadavia CST DeNoronha DumontDUrville EasterIsland EDT EET EST ' +
  'GB GMT HST IN LHI McMurdo MDT MET MST NSW NZ PDT PRC PST ROK SU SystemV UCT US UTC WET YDT YST au es of'
).split(' ')

/** Ids that `Intl` may take and Java does not. */
const NOT_IN_JAVA = /^(Roc|Factory|US\/Pacific-New|Canada\/East-Saskatchewan)$/

/** A region id in the letter case of the time zone database. */
export function regionSpelling(id: string): string {
  const spell = (word: string): string =>
    IRREGULAR_WORDS.find((irregular) => irregular.toLowerCase() === word) ?? word[0].toUpperCase() + word.slice(1)
  return id.toLowerCase().replace(/[a-z]+/g, spell)
}

function offsetFormat(id: string): Intl.DateTimeFormat | null {
  if (!/^[A-Z][\w/+-]+$/.test(id) || NOT_IN_JAVA.test(id)) return null
  try {
    return new Intl.DateTimeFormat('en-US', { timeZone: id, timeZoneName: 'longOffset', hour: 'numeric' })
  } catch (error) {
    if (error instanceof RangeError) return null
    throw error
  }
}

/** A region's offset at each instant, or null for an unknown region. `Intl` is asked about each block only once. */
export function regionOffsets(id: string): ((epochSeconds: number) => number) | null {
  const format = offsetFormat(id)
  if (!format) return null
  const blocks = new Array<Period | undefined>(Math.ceil((CYCLE_START + CYCLE_SECONDS - HISTORY_START) / BLOCK_SECONDS))
  return (epochSeconds) => {
    const instant =
      epochSeconds < CYCLE_START
        ? Math.max(epochSeconds, HISTORY_START)
        : CYCLE_START + floorMod(epochSeconds - CYCLE_START, CYCLE_SECONDS)
    const index = Math.floor((instant - HISTORY_START) / BLOCK_SECONDS)
    if (!blocks[index] && ++misses % MISSES_FOR_A_SCAN !== 0) return probe(format, instant)
    blocks[index] ??= scanBlock(format, HISTORY_START + index * BLOCK_SECONDS)
    let period = blocks[index]
    while (period.previous && instant < period.start) period = period.previous
    return period.offset
  }
}

/** The block's last period. */
function scanBlock(format: Intl.DateTimeFormat, start: number): Period {
  let period: Period = { start, offset: probe(format, start), previous: undefined }
  for (let end = start + PROBE_SECONDS; end <= start + BLOCK_SECONDS; end += PROBE_SECONDS) {
    const offset = probe(format, end)
    if (offset === period.offset) continue
    let change = end
    for (let step = PROBE_SECONDS / 2; step >= 1; step /= 2) {
      if (probe(format, change - step) === offset) change -= step
    }
    period = { start: change, offset, previous: period }
  }
  return period
}

function probe(format: Intl.DateTimeFormat, epochSeconds: number): number {
  const match = /GMT([-+−])(\d+):(\d+)(?::(\d+))?/.exec(format.format(epochSeconds * 1000))
  if (!match) return 0
  const size = Number(match[2]) * 3600 + Number(match[3]) * 60 + Number(match[4] ?? 0)
  return match[1] === '+' ? size : 0 - size
}
