import { parse } from 'scheelite'

try {
  parse({ version: 1, tree: { op: 'not', args: [{ op: '>', args: [15] }] } })
} catch (error) {
  console.log(error.message) // [INVALID_TREE] At tree.args[0]: ">" takes 2 in `args`, not 1.
}
