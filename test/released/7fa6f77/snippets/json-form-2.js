import { parse } from 'scheelite'

function* nodesOf(node) {
  yield node
  for (const child of node?.args ?? []) yield* nodesOf(child)
}

const { tree } = parse("lower(user.name) LIKE 'a%' AND age BETWEEN 18 AND :most")
const columns = [...nodesOf(tree)].filter((node) => node?.op === 'column')
console.log(columns.map(({ path }) => path.join('.'))) // [ 'user.name', 'age' ]
