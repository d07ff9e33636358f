// Takes the text of an SQL type apart, for TypeScript.

type Space = ' ' | '\n' | '\r' | '\t'

export type Trimmed<Text extends string> = Text extends `${Space}${infer Rest}`
  ? Trimmed<Rest>
  : Text extends `${infer Rest}${Space}`
    ? Trimmed<Rest>
    : Text

export type Before<Text extends string, Stop extends string> = Text extends `${infer Head}${Stop}${string}`
  ? Head
  : Text

export type FirstWord<Text extends string> = Trimmed<Before<Before<Before<Trimmed<Text>, '<'>, '('>, ' '>>

/** What stands between the first `<` and the last `>`. */
export type Inside<Text extends string> = Text extends `${string}<${infer Rest}` ? BeforeLastAngle<Rest> : string

type BeforeLastAngle<Text extends string> = Text extends `${infer Head}>${infer Rest}`
  ? Rest extends `${string}>${string}`
    ? `${Head}>${BeforeLastAngle<Rest>}`
    : Head
  : string

/** Splits at each comma outside brackets. */
export type CommaSeparated<
  Text extends string,
  Begun extends string = '',
  Parts extends string[] = [],
> = Text extends `${infer Head},${infer Rest}`
  ? Brackets<`${Begun}${Head}`, '<', '('> extends Brackets<`${Begun}${Head}`, '>', ')'>
    ? CommaSeparated<Rest, '', [...Parts, Trimmed<`${Begun}${Head}`>]>
    : CommaSeparated<Rest, `${Begun}${Head},`, Parts>
  : [...Parts, Trimmed<`${Begun}${Text}`>]

/** A tuple with an item for each of the two brackets in the text. */
type Brackets<Text, Angle extends string, Round extends string> = Tally<Text, Angle, Tally<Text, Round, []>>

type Tally<Text, Mark extends string, Found extends 1[]> = Text extends `${string}${Mark}${infer Rest}`
  ? Tally<Rest, Mark, [...Found, 1]>
  : Found
