import { abbreviate, ExpressionError } from '../../types/errors.ts'
import type { MapValue, Settings } from '../../types/value.ts'
import { timeZone, type Zone } from '../datetime/zone.ts'

/** Options that Spark honours and we do not, each with the one value that we do. */
type Unsupported = Readonly<Record<string, string | undefined>>

/** The options of a function that reads or writes JSON or CSV. As in Spark, the case of a name does not matter. */
export class RecordOptions {
  readonly zone: Zone
  private readonly values: ReadonlyMap<string, string>

  constructor(map: MapValue | undefined, settings: Settings, unsupported: Unsupported = {}) {
    this.values = new Map(map?.keys.map((key, i) => [(key as string).toLowerCase(), map.values[i] as string]))
    this.zone = timeZone(this.text('timeZone') ?? settings.timeZone)
    for (const [name, only] of Object.entries({ locale: 'en-US', singleVariantColumn: undefined, ...unsupported })) {
      if (this.text(name)?.toLowerCase() === only?.toLowerCase() || this.text(name) === undefined) continue
      const reason = `The option ${name} is not supported${only ? `, except as '${only}'` : ''}.`
      throw new ExpressionError('UNSUPPORTED_FEATURE', reason)
    }
  }

  text(name: string): string | undefined {
    return this.values.get(name.toLowerCase())
  }

  flag(name: string, otherwise = false): boolean {
    const text = this.text(name) ?? String(otherwise)
    if (/^(true|false)$/i.test(text)) return text.length === 4
    throw badOption(name, "'true' or 'false'", text)
  }
}

export function badOption(name: string, expected: string, text: string): ExpressionError {
  return new ExpressionError('INVALID_OPTIONS', `The option ${name} must be ${expected}, not '${abbreviate(text)}'.`)
}
