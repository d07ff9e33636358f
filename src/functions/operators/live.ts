// What an IN with a live set becomes. features/live-sets/in-list.ts puts these in the tree.

import type { LiveList, LiveMembers } from '../../runtime/live/members.ts'
import type { Value } from '../../types/value.ts'
import type { Behaviour } from '../behaviour.ts'
import { FIXED, SCAN } from '../work.ts'

export interface LiveDetail {
  /** Then nothing may be remembered from one row to the next, nor run out of turn. */
  readonly mayChangeMidCall: boolean
}

export interface InLiveDetail extends LiveDetail {
  /** The cast of some member may raise an error. */
  readonly mayRaise: boolean
}

/** value, list */
const inLive: Behaviour<InLiveDetail> = {
  nullable: true,
  raises: ({ detail }) => detail.mayRaise,
  volatile: ({ detail }) => detail.mayChangeMidCall,
  label: () => 'InSet (live)',
  work: SCAN,
  implement: () => (value: Value, list: LiveList) => list.index.has(value) || list.miss(),
}

const hasMembers: Behaviour<LiveDetail> = {
  volatile: ({ detail }) => detail.mayChangeMidCall,
  label: () => 'IS NOT EMPTY',
  work: FIXED,
  implement: () => (set: LiveMembers) => set.size > 0,
}

/** compute, ...lists: for a subquery that depends on nothing but live sets. The detail tells one from another. */
const oncePerChange: Behaviour<number> = {
  buildsNothing: true,
  label: () => 'Run again when a live set changes',
  work: FIXED,
  implement() {
    let last: { readonly lists: LiveList[]; readonly versions: number[]; readonly rows: Value } | undefined
    return (compute: () => Value, ...lists: LiveList[]) => {
      const isCurrent = (list: LiveList, i: number): boolean =>
        last?.lists[i] === list && last.versions[i] === list.version
      if (!last || !lists.every(isCurrent))
        last = { lists, versions: lists.map(({ version }) => version), rows: compute() }
      return last.rows
    }
  },
}

export const liveOperators = { inLive, hasMembers, oncePerChange }
