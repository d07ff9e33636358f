# Has Spark write tables as CSV, and read them back. Run it in this folder with the Python of .venv-spark.
import datetime, glob, json, random, tempfile
from pyspark.sql import SparkSession

spark = (SparkSession.builder.master('local[1]').config('spark.ui.enabled', 'false')
         .config('spark.driver.bindAddress', '127.0.0.1').config('spark.driver.host', '127.0.0.1')
         .config('spark.sql.session.timeZone', 'UTC').getOrCreate())
random.seed(1)


def text():
    return ''.join(random.choices('ab"""\\\\,;\t\n #é', k=random.randint(0, 5)))


TEXTS = spark.createDataFrame([(i, text(), text()) for i in range(150)], 'id INT, a STRING, b STRING')
TYPES = spark.createDataFrame(
    [(None, None, None, None), (2024, 1.5e-7, True, datetime.date(2024, 1, 31)), (-1, 2.5, False, None)],
    'n INT, x DOUBLE, flag BOOLEAN, day DATE')
TABLES = [
    ('texts', TEXTS, {}),
    ('texts with a header', TEXTS, {'header': True}),
    ('texts with doubled quotes', TEXTS, {'header': True, 'escape': '"'}),
    ('texts, all quoted', TEXTS, {'quoteAll': True}),
    ('texts with semicolons', TEXTS, {'sep': ';'}),
    ('backslashes without a quote', spark.sql(r"SELECT 1 AS id, 'a,\\b' AS path, 'c:\\' AS drive"), {}),
    ('types, below a row of NULLs', TYPES, {}),
    ('types with a header', TYPES, {'header': True}),
]

recorded = []
for name, table, options in TABLES:
    with tempfile.TemporaryDirectory() as folder:
        table.coalesce(1).write.mode('overwrite').options(**options).csv(folder)
        read = spark.read.options(multiLine=True, inferSchema=True, **options).csv(folder)
        with open(glob.glob(f'{folder}/part-*')[0], newline='', encoding='utf-8') as part:
            recorded.append({'name': name, 'csv': part.read(), 'rows': [row.asDict() for row in read.collect()]})

with open('tables.jsonl', 'w', encoding='utf-8') as out:
    out.writelines(json.dumps(each, default=str, ensure_ascii=False, separators=(',', ':')) + '\n' for each in recorded)
