// For pruning: whether a live list has a member between a block's bounds.

import type { LiveList } from '../../runtime/live/members.ts'
import type { Ordering } from '../../runtime/values/ordering.ts'
import type { Value } from '../../types/value.ts'
import { overlapsSorted } from '../pruning/comparisons.ts'
import type { Interval } from '../pruning/outcomes.ts'

/** What is known of a list as it was at one version. */
interface Survey {
  readonly version: number
  scans: number
  sorted: Value[] | undefined
}

/** Sorting costs about as much as this many scans, so a list that changes more often than that is never sorted. */
const SCANS_BEFORE_SORTING = 16

const surveys = new WeakMap<LiveList, Survey>()

export function overlaps(list: LiveList, interval: Interval, compare: Ordering['compare']): boolean {
  const survey = surveyOf(list)
  if (++survey.scans <= SCANS_BEFORE_SORTING) return overlapsByScan(list, interval, compare)
  survey.sorted ??= [...list.members()].filter((member) => member !== null).sort(compare)
  return overlapsSorted(survey.sorted, interval, compare)
}

function surveyOf(list: LiveList): Survey {
  let survey = surveys.get(list)
  if (survey?.version !== list.version) {
    survey = { version: list.version, scans: 0, sorted: undefined }
    surveys.set(list, survey)
  }
  return survey
}

function overlapsByScan(list: LiveList, { min, max }: Interval, compare: (a: Value, b: Value) => number): boolean {
  for (const member of list.members()) {
    if (member === null) continue
    if ((min === undefined || compare(member, min) >= 0) && (max === undefined || compare(member, max) <= 0))
      return true
  }
  return false
}
