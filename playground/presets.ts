import type { Mode } from './inputs.ts'

export interface Preset {
  readonly name: string
  readonly mode: Mode
  readonly text: string
  readonly lesson: string
}

const offsets = Array.from({ length: 150 }, (_, i) => `\`Running Time min\` + ${i}`)
const flops = 'Director NOT IN (SELECT Director FROM data WHERE `IMDB Rating` < 4'

export const PRESETS: readonly Preset[] = [
  {
    name: 'IN',
    mode: 'filter',
    text: "`Major Genre` IN ('Drama', 'Comedy', 'Musical') AND `IMDB Rating` >= 6.5",
    lesson: 'A filter keeps the rows that are TRUE. Where a value is missing, the answer may be NULL.',
  },
  {
    name: 'The NOT IN trap',
    mode: 'filter',
    text: `${flops})`,
    lesson:
      'Directors who never made a flop? Some flops have no director, so no row is TRUE. The warning names the cure.',
  },
  {
    name: 'The cure',
    mode: 'filter',
    text: `${flops} AND Director IS NOT NULL)`,
    lesson: 'With the NULLs kept out of the list, NOT IN can be TRUE again.',
  },
  {
    name: 'A split list',
    mode: 'filter',
    text: `\`IMDB Votes\` IN (${offsets.join(', ')})`,
    lesson: 'A long list of expressions is split into helpers, which pass HAS_NULL, NOT_MATCHED or MATCHED along.',
  },
  {
    name: 'FIND_IN_SET',
    mode: 'filter',
    text: "find_in_set(`MPAA Rating`, 'G,PG,PG-13') > 0",
    lesson: 'A constant comma-separated list becomes a lookup.',
  },
  {
    name: 'Mistakes',
    mode: 'filter',
    text: "lowr(Title) LIKE 'the %' AND `IMDB Ratng` > 7 AND `IMDB Votes` > 'many' AND Director <> NULL",
    lesson: 'One call of `check` finds every mistake, before any row is read.',
  },
  {
    name: 'Four rules',
    mode: 'rules',
    text: [
      'classic: `IMDB Rating` >= 8 AND `IMDB Votes` > 50000',
      "family: `MPAA Rating` IN ('G', 'PG') AND `Major Genre` IN ('Adventure', 'Comedy', 'Musical')",
      "date night: `Major Genre` = 'Romantic Comedy' AND `IMDB Rating` > 6",
      'so bad: `IMDB Rating` < 3.5',
    ].join('\n'),
    lesson: 'A rule set finds all the rules that a row meets in one pass, through an index of their conditions.',
  },
]
