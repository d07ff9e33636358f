import { EVENT_COUNT, EVENT_SCHEMA, type WebEvent } from '../data/events.ts'
import { runOtherFilters } from '../events/crowd.ts'
import { type Task, type Workload, workloads } from '../events/workloads.ts'
import { affordablePrefix, type Filter, timeFilter } from '../harness/filtering.ts'
import { figure, outcomeTable, ratio, targetTable, verdict } from '../harness/report.ts'
import { mapValues, type Suite, type Trial } from '../harness/suite.ts'
import { loop } from '../rows/hand-tuned.ts'
import { loadScheelite, WITH_SCHEMA, WITHOUT_SCHEMA } from '../scheelite.ts'

const PLAIN = 'plain code'
const CROWDED = 'Scheelite, after 1,000 filters'
/** The reference for many patterns is slow, so it checks this many rows. */
const CHECKED_ROWS = 5000

async function compiled({ sql }: Task, schema?: string): Promise<Filter<WebEvent>> {
  return (await loadScheelite()).compile(sql, { schema }).filter
}

function trials({ task, load }: Workload): Record<string, Trial> {
  const timed =
    (build: (task: Task) => Promise<Filter<WebEvent>>, mayBeSlow = false): Trial =>
    async () => {
      const chosen = task()
      const filter = await build(chosen)
      const all = load()
      const rows = mayBeSlow ? affordablePrefix(filter, all) : all
      const { reference, plain } = chosen
      const measured = timeFilter(filter, rows, reference ?? plain, reference ? rows.slice(0, CHECKED_ROWS) : rows)
      return rows === all ? measured : { value: measured.value, note: `first ${rows.length}` }
    }
  return {
    [WITH_SCHEMA]: timed((chosen) => compiled(chosen, EVENT_SCHEMA)),
    [WITHOUT_SCHEMA]: timed((chosen) => compiled(chosen)),
    [CROWDED]: timed((chosen) => runOtherFilters().then(() => compiled(chosen, EVENT_SCHEMA))),
    [PLAIN]: timed(async ({ plain }) => loop(plain), true),
  }
}

export const events: Suite = {
  trials: mapValues(workloads, trials),
  report: (outcomes) => [
    `Filtering ${EVENT_COUNT.toLocaleString('en-US')} events from JSON.parse, compile time excluded. The plain code is ` +
      'Date.parse, Number, one RegExp or the best order, in a tuned loop. "first n" marks code too slow for all the rows.',
    outcomeTable('median ns per row', outcomes),
    targetTable(
      ['speed over the plain code', 'target', WITH_SCHEMA, WITHOUT_SCHEMA, CROWDED],
      Object.entries(outcomes).map(([name, row]) => [
        name,
        ratio(workloads[name].target),
        ...[WITH_SCHEMA, WITHOUT_SCHEMA, CROWDED].map((contender) =>
          verdict(figure(row[PLAIN]) / figure(row[contender]), { atLeast: workloads[name].target }),
        ),
      ]),
    ),
  ],
}
