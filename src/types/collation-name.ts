import { abbreviate, ExpressionError } from './errors.ts'

/** The ICU locales that Spark knows: a language, then maybe a script, then maybe a three-letter country. */
const LOCALES = `UNICODE af am ar ar_SAU as az be bg blo bn bo br bs bs_Cyrl ca ceb chr cs cy da de de_AUT dsb dz ee
  el en en_USA eo es et fa fa_AFG ff ff_Adlm fi fil fo fr fr_CAN fy ga gl gu ha haw he he_ISR hi hr
  hsb hu hy id id_IDN ig is it ja ka kk kk_Arab kl km kn ko kok ku ky lb lij lkt ln lo lt lv mk ml mn
  mr ms mt my nb nb_NOR ne nl nn no nso om or pa pa_Guru pa_Guru_IND pl ps pt ro ru sa se si sk sl smn
  sq sr sr_Cyrl sr_Cyrl_BIH sr_Cyrl_MNE sr_Cyrl_SRB sr_Latn sr_Latn_BIH sr_Latn_SRB st sv sw ta te th
  tk tn to tr ug uk ur uz vi wae wo xh yi yo zh zh_Hans zh_Hans_CHN zh_Hans_SGP zh_Hant zh_Hant_HKG
  zh_Hant_MAC zh_Hant_TWN zu`

const BASES = new Map(`UTF8_BINARY UTF8_LCASE ${LOCALES}`.split(/\s+/).map((base) => [base.toUpperCase(), base]))
const MODIFIER = /^(?:[CA][SI]|RTRIM)$/

/** What a collation's name says. */
export interface CollationTraits {
  /** `UTF8_BINARY`, `UTF8_LCASE`, `UNICODE` or a locale. */
  readonly base: string
  /** The `Intl` locale of an ICU collation. */
  readonly locale: string | undefined
  /** `_CI` */
  readonly ignoresCase: boolean
  /** `_AI` */
  readonly ignoresAccents: boolean
  /** `_RTRIM` */
  readonly trims: boolean
}

/** The name as Spark prints it: `sr_cyrl_srb_ai_cs` is `sr_Cyrl_SRB_AI`. */
export function normalizeCollation(name: string): string {
  const { base, locale, ignoresCase, ignoresAccents, trims } = collationTraits(name)
  // Intl would silently fall back on the host's locale.
  if (locale && Intl.Collator.supportedLocalesOf(locale).length === 0) {
    throw new ExpressionError(
      'UNSUPPORTED_FEATURE',
      `This JavaScript engine has no collation data for ${base}. Use UNICODE, or an engine with full ICU data.`,
    )
  }
  return base + (ignoresCase ? '_CI' : '') + (ignoresAccents ? '_AI' : '') + (trims ? '_RTRIM' : '')
}

export function collationTraits(name: string): CollationTraits {
  const words = name.toUpperCase().split('_')
  const firstModifier = words.findIndex((word, index) => index > 0 && MODIFIER.test(word))
  const modifiers = firstModifier < 0 ? [] : words.splice(firstModifier)
  const base = BASES.get(words.join('_'))
  const isIcu = words[0] !== 'UTF8'
  // Spark overlooks underscores after an ICU collation's last modifier.
  while (isIcu && modifiers.at(-1) === '') modifiers.pop()
  const allowed = modifiers.every((word) => (isIcu ? MODIFIER.test(word) : word === 'RTRIM'))
  // Modifiers of one kind share their first letter.
  const repeated = new Set(modifiers.map((word) => word[0])).size < modifiers.length
  if (!base || !allowed || repeated) {
    throw new ExpressionError(
      'COLLATION_INVALID_NAME',
      `There is no collation named ${abbreviate(name)}. Use UTF8_BINARY, UTF8_LCASE, UNICODE or a locale such as de ` +
        'or fr_CAN. UNICODE and the locales take _CI and _AI, and all take _RTRIM.',
    )
  }
  return {
    base,
    locale: isIcu ? intlLocale(base) : undefined,
    ignoresCase: modifiers.includes('CI'),
    ignoresAccents: modifiers.includes('AI'),
    trims: modifiers.includes('RTRIM'),
  }
}

function intlLocale(base: string): string {
  // English has the root order, whereas `und` would mean the host's locale.
  if (base === 'UNICODE') return 'en'
  // Only two countries have an order of their own, and their two-letter codes are their first two letters.
  return base
    .replace(/_([A-Z]{3})$/, (_, country) => (/CAN|AFG/.test(country) ? `_${country.slice(0, 2)}` : ''))
    .replace('_', '-')
}
