// Made-up documents, and the requests that ask for them.
import { seeded, sequence, uuid, viaJson } from './random.ts'

export interface Document {
  owner_id: number
  team: string
  tenant: string
  level: number
  project: number
  path: string
}

export interface Request {
  user: number
  teams: string[]
  manyTeams: string[]
  tenant: string
  clearance: number
  projects: number[]
  folder: string
}

export const DOCUMENT_SCHEMA = 'owner_id INT, team STRING, tenant STRING, level INT, project INT, path STRING'

export function makeDocuments(count: number): Document[] {
  const random = seeded(1)
  const document = (): Document => ({
    owner_id: random(200),
    team: `team-${random(300)}`,
    tenant: uuid(random(4)),
    level: random(5),
    project: random(60),
    path: `/home/u${random(20)}/file-${random(10_000)}.txt`,
  })
  return viaJson(sequence(count, document))
}

export function makeRequests(count: number): Request[] {
  const random = seeded(2)
  const teams = (length: number): string[] => sequence(length, () => `team-${random(300)}`)
  const request = (): Request => ({
    user: random(200),
    teams: teams(1 + random(5)),
    manyTeams: teams(50),
    tenant: uuid(random(4)),
    clearance: random(5),
    projects: sequence(1 + random(12), () => random(60)),
    folder: `/home/u${random(20)}/`,
  })
  return viaJson(sequence(count, request))
}
