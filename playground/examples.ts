import { BLANK, type Mode, type SampleName, type State } from './state.ts'

export interface Example {
  readonly name: string
  readonly data: SampleName
  readonly mode: Mode
  readonly text: string
  readonly lesson: string
}

const LATE_FLIGHTS = "origin IN ('SFO', 'LAX') AND delay > 60"
const GOOD_MOVIES = "`Major Genre` IN ('Drama', 'Comedy', 'Musical') AND `IMDB Rating` >= 6.5"
const FLIGHT_RULES = [
  'very late: delay > 180',
  "late in the west: origin IN ('SFO', 'LAX', 'SEA') AND delay > 60",
  "to Hawaii: destination IN ('HNL', 'OGG') AND distance > 2000",
  'short and early: distance < 200 AND delay < -15',
].join('\n')
const MOVIE_RULES = "classic: `IMDB Rating` >= 8 AND `IMDB Votes` > 50000\nfamily: `MPAA Rating` IN ('G', 'PG')"

export const STARTS: Record<State['data'], State> = {
  flights: { ...BLANK, data: 'flights', filter: LATE_FLIGHTS, rules: FLIGHT_RULES },
  movies: { ...BLANK, data: 'movies', filter: GOOD_MOVIES, rules: MOVIE_RULES },
  file: BLANK,
}

const offsets = Array.from({ length: 150 }, (_, i) => `\`Running Time min\` + ${i}`)
const flops = 'Director NOT IN (SELECT Director FROM data WHERE `IMDB Rating` < 4'

export const EXAMPLES: readonly Example[] = [
  {
    name: 'Late flights',
    data: 'flights',
    mode: 'filter',
    text: LATE_FLIGHTS,
    lesson: 'A filter is a condition, as after WHERE. Change it, or press Ctrl+Space for columns and functions.',
  },
  {
    name: 'Four rules',
    data: 'flights',
    mode: 'rules',
    text: FLIGHT_RULES,
    lesson: 'A rule set finds all the rules that a row meets in one pass. Write one on each line, as `name: filter`.',
  },
  {
    name: 'Missing values',
    data: 'movies',
    mode: 'filter',
    text: GOOD_MOVIES,
    lesson: 'A filter keeps the rows that are TRUE. Where a value is missing, the answer may be NULL.',
  },
  {
    name: 'The NOT IN trap',
    data: 'movies',
    mode: 'filter',
    text: `${flops})`,
    lesson:
      'Directors who never made a flop? Some flops have no director, so no row is TRUE. The warning names the cure.',
  },
  {
    name: 'The cure',
    data: 'movies',
    mode: 'filter',
    text: `${flops} AND Director IS NOT NULL)`,
    lesson: 'With the NULLs kept out of the list, NOT IN can be TRUE again.',
  },
  {
    name: 'A split list',
    data: 'movies',
    mode: 'filter',
    text: `\`IMDB Votes\` IN (${offsets.join(', ')})`,
    lesson: 'A long list of expressions is split into helpers, which pass HAS_NULL, NOT_MATCHED or MATCHED along.',
  },
  {
    name: 'FIND_IN_SET',
    data: 'movies',
    mode: 'filter',
    text: "find_in_set(`MPAA Rating`, 'G,PG,PG-13') > 0",
    lesson: 'A constant comma-separated list becomes a lookup.',
  },
  {
    name: 'Mistakes',
    data: 'movies',
    mode: 'filter',
    text: "lowr(Title) LIKE 'the %' AND `IMDB Ratng` > 7 AND `IMDB Votes` > 'many' AND Director <> NULL",
    lesson: 'One call of `check` finds every mistake, before any row is read.',
  },
]

/** Whether the page, and not the user, wrote this. */
export function isExample(text: string): boolean {
  return text === MOVIE_RULES || EXAMPLES.some((example) => example.text === text)
}
