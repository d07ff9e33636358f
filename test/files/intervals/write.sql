-- Spark 4.3 wrote spark.parquet with this statement, with spark.sql.timeType.enabled.
INSERT OVERWRITE DIRECTORY 'out' USING parquet OPTIONS (`parquet.block.row.count.limit` 3, compression 'none')
SELECT int(id), CAST(id AS INTERVAL DAY) AS wait, CAST(id AS INTERVAL YEAR) AS age, make_time(int(id), 30, 0) AS opens
FROM range(0, 9, 1, 1)
