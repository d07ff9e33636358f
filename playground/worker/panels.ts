// What a filter or a rule set becomes outside the page.
import { type Evaluator, ExpressionError, ruleSet } from 'scheelite'
import { toModule } from 'scheelite/build'
import { toWhere } from 'scheelite/where'
import type { Row } from './columns.ts'
import { attempt } from './program.ts'
import type { Run } from './run.ts'
import { sourceOf } from './values.ts'

export interface Panel {
  readonly title: string
  /** What Copy takes. Empty if `hint` says why there is none. */
  readonly text: string
  readonly hint: string
  readonly isJavaScript?: boolean
  /** How many characters at the start of `text` are too dull to show. */
  readonly folded?: number
}

/** A module holds a copy of the table that a subquery reads. */
const MOST_ROWS_IN_MODULE = 20_000
const READS_TABLE = /\bselect\b[\s\S]*\bdata\b/i

/** The WHERE clause comes first. */
export function panelsOf(run: Run, rowAt: (index: number) => Row): Panel[] {
  const pasted = program(run, rowAt)
  const own = run.job.mode === 'rules' ? [pasted, sparkExpression(run)] : [generatedCode(run), pasted]
  return [postgres(run), ...own, { title: 'Plan', text: run.program.explain(), hint: '' }]
}

function orRefusal(title: string, make: () => Omit<Panel, 'title'>): Panel {
  const made = attempt(make)
  return made instanceof ExpressionError ? { title, text: '', hint: made.reason } : { title, ...made }
}

function postgres({ job, evaluators }: Run): Panel {
  const whereOf = (evaluator: Evaluator): string => {
    const { text, values } = toWhere(evaluator, { dialect: 'postgres' })
    const shown = values.map(
      (value, i) => `$${i + 1} = ${typeof value === 'string' ? literalOf(value) : sourceOf(value)}`,
    )
    return `WHERE ${text}${values.length > 0 ? `\n${comment(shown.join(', '))}` : ''}`
  }
  return orRefusal('In Postgres', () => {
    const clauses = Array.from(evaluators, ([{ id }, evaluator]) => {
      if (job.mode === 'filter') return whereOf(evaluator)
      const where = attempt(() => whereOf(evaluator))
      return `${comment(`${id}`)}\n${where instanceof ExpressionError ? comment(where.reason) : where}`
    })
    return { text: clauses.join('\n\n'), hint: '' }
  })
}

const literalOf = (text: string): string => `'${text.replaceAll("'", "''")}'`
/** A line break in the user's text must not end the comment. */
const comment = (text: string): string => `-- ${text.replace(/\r\n?|\n/g, '\n-- ')}`

function generatedCode({ job, evaluators }: Run): Panel {
  const [{ sql }] = evaluators.keys()
  return orRefusal('Generated code', () => {
    if (READS_TABLE.test(sql) && job.rows.length > MOST_ROWS_IN_MODULE) {
      return { text: '', hint: 'A module would hold a copy of these rows, for the subquery. Take the program instead.' }
    }
    const { code } = toModule(sql, job.options)
    return {
      text: code,
      hint: 'It needs no library. Save it as `filter.mjs`, and import `test` or `filter`.',
      isJavaScript: true,
      folded: ownCodeAt(code),
    }
  })
}

/** The line break before the first function that is the expression's own. */
function ownCodeAt(code: string): number {
  const start = code.lastIndexOf('\nconst $compiled = ') + 1
  return start + Math.max(0, code.slice(start).search(/\n(const \w+ = )?function /))
}

function program({ job, evaluators, groups }: Run, rowAt: (index: number) => Row): Panel {
  const { schema, ansi } = job.options
  const filters = [...evaluators.keys()]
  const others = groups.find(([{ kind }, indexes]) => kind !== 'TRUE' && kind !== 'ERROR' && indexes.length > 0)
  const failing = new Set(groups.flatMap(([{ kind }, indexes]) => (kind === 'ERROR' ? indexes : [])))
  const rows = [groups[0], others].flatMap((group) => group?.[1].find((index) => !failing.has(index)) ?? [])
  const options = [
    schema !== undefined && 'schema',
    !ansi && 'ansi: false',
    filters.some(({ sql }) => READS_TABLE.test(sql)) && `tables: { data: { rows${schema ? ', schema' : ''} } }`,
  ].filter(Boolean)
  const lastArgument = options.length > 0 ? `, { ${options.join(', ')} }` : ''
  const use =
    job.mode === 'rules'
      ? [
          'const rules = ruleSet([',
          ...filters.map(({ id, sql }) => `  ${sourceOf([id, sql])},`),
          `]${lastArgument})`,
          'for (const row of rows) console.log(rules.match(row))',
        ]
      : [`const { filter } = compile(${sourceOf(filters[0].sql)}${lastArgument})`, 'console.log(filter(rows))']
  const lines = [
    `import { ${job.mode === 'rules' ? 'ruleSet' : 'compile'} } from 'scheelite'\n`,
    ...(schema === undefined ? [] : [`const schema = ${sourceOf(schema)}`]),
    'const rows = [',
    ...rows.map((index) => `  ${sourceOf(rowAt(index))},`),
    ']\n',
    ...use,
  ]
  const hint = 'It runs wherever Scheelite is installed. Put your rows in place of these.'
  return { title: 'Program', text: `${lines.join('\n')}\n`, hint, isJavaScript: true }
}

function sparkExpression({ job, evaluators }: Run): Panel {
  const rules = Array.from(evaluators.keys(), ({ id, sql }) => [id, sql] as const)
  const hint = 'One expression for the names of the rules that a row meets.'
  return orRefusal('For Spark', () => ({ text: ruleSet(rules, job.options).toSql(), hint }))
}
