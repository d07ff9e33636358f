// DuckDB as a process of its own. It runs the one statement that it is given, and prints a count if that is its result.
import { DuckDBInstance, ResultReturnType } from '@duckdb/node-api'

const instance = await DuckDBInstance.create(':memory:', { threads: '2', autoinstall_known_extensions: 'false' })
const result = await (await instance.connect()).runAndReadAll(process.argv[2])
if (result.returnType === ResultReturnType.QUERY_RESULT) console.log(String(result.getRows()[0][0]))
