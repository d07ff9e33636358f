import { compile } from 'scheelite'

try {
  compile('stauts IN (1, 2)', { schema: 'status INT' })
} catch (error) {
  console.log(error.code) // UNRESOLVED_COLUMN.WITH_SUGGESTION
  console.log(error.reason) // There is no column `stauts`. Did you mean `status`?
  console.log(error.position) // { start: 0, end: 6 }
}
