import com.fasterxml.jackson.databind.*;
import java.io.*;
import java.math.*;
import java.nio.charset.StandardCharsets;
import java.time.*;
import java.util.*;
import java.util.function.*;
import java.util.stream.*;
import org.apache.spark.SparkThrowable;
import org.apache.spark.sql.catalyst.*;
import org.apache.spark.sql.catalyst.expressions.*;
import org.apache.spark.sql.catalyst.optimizer.ReplaceExpressions;
import org.apache.spark.sql.catalyst.plans.logical.*;
import org.apache.spark.sql.catalyst.types.DataTypeUtils;
import org.apache.spark.sql.catalyst.util.*;
import org.apache.spark.sql.classic.*;
import org.apache.spark.sql.types.*;
import org.apache.spark.types.variant.VariantBuilder;
import org.apache.spark.unsafe.types.*;
import scala.Option;
import scala.collection.immutable.Seq;
import scala.jdk.javaapi.CollectionConverters;
import scala.runtime.AbstractPartialFunction;

/**
 * Answers one line of JSON with another; spark.ts is the other end and wire.ts describes the values.
 * It is one file so that `java` can run it without a build.
 */
public class Judge {
  static final int EXPRESSIONS_PER_QUERY = 25;
  static final String SHARE_SUBEXPRESSIONS = "spark.sql.subexpressionElimination.enabled";
  static final long MICROS_PER_DAY = 86_400_000_000L;
  static SparkSession spark;

  public static void main(String[] args) throws Exception {
    var replies = new PrintStream(new FileOutputStream(FileDescriptor.out), true, StandardCharsets.UTF_8);
    System.setOut(System.err);
    spark = SparkSession.builder()
        .master("local[1]")
        .config("spark.driver.bindAddress", "127.0.0.1")
        .config("spark.driver.host", "127.0.0.1")
        .config("spark.ui.enabled", "false")
        .config("spark.sql.timeType.enabled", "true")
        .config("spark.sql.shuffle.partitions", "1")
        .config("spark.sql.codegen.maxFields", "10000")
        // This rule would compute our rows while planning, so that no generated code ran.
        .config("spark.sql.optimizer.excludedRules", "org.apache.spark.sql.catalyst.optimizer.ConvertToLocalRelation")
        .getOrCreate();
    try {
      var json = new ObjectMapper();
      var requests = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
      for (String line; (line = requests.readLine()) != null; ) {
        JsonNode request = json.readTree(line);
        configure(request.get("options"));
        replies.println(json.writeValueAsString(request.has("cases") ? judge(request.get("cases")) : query(request)));
      }
    } finally {
      spark.stop();
    }
  }

  static void configure(JsonNode options) {
    boolean ansi = options.path("ansi").asBoolean(true);
    spark.conf().set("spark.sql.ansi.enabled", ansi);
    spark.conf().set("spark.sql.session.timeZone", options.path("timeZone").asText("UTC"));
    boolean legacyNull = options.path("legacyNullInEmptyBehavior").asBoolean(!ansi);
    spark.conf().set("spark.sql.legacy.nullInEmptyListBehavior", legacyNull);
  }

  static Object query(JsonNode request) {
    var tables = request.get("tables").properties();
    for (var table : tables) Dataset.ofRows(spark, relation(table.getValue())).createOrReplaceTempView(table.getKey());
    try {
      var result = spark.sql(request.get("sql").asText());
      var fields = result.schema().fields();
      var rows = Stream.of(result.queryExecution().executedPlan().executeCollect())
          .map(row -> Wire.indexed(fields.length, i -> Wire.write(row, i, fields[i].dataType())));
      var columns = Stream.of(fields)
          .map(field -> Map.of("name", field.name(), "type", field.dataType().catalogString()));
      return Map.of("columns", columns.toList(), "rows", rows.toList());
    } catch (Exception | StackOverflowError | AssertionError error) {
      return failure(error);
    } finally {
      for (var table : tables) spark.catalog().dropTempView(table.getKey());
    }
  }

  /** An analyzed expression over its own rows, and the reply about it. */
  record Trial(Project plan, LocalRelation input, List<InternalRow> rows, Map<String, Object> verdict) {
    NamedExpression column() {
      return plan.projectList().head();
    }

    DataType type() {
      return ((Expression) column()).dataType();
    }
  }

  /**
   * Each row gets two answers: `plain` from the analyzed expression, and `optimized` from the optimizer and
   * generated code. Expressions that raised nothing get the second from a real query that they share.
   */
  static Object judge(JsonNode cases) {
    var verdicts = new ArrayList<Object>();
    var harmless = new ArrayList<Trial>();
    for (JsonNode each : cases) {
      LocalRelation input = relation(each);
      Trial trial;
      try {
        trial = new Trial(analyze(each.get("sql").asText(), input), input, list(input.data()), new HashMap<>());
        trial.verdict.put("type", trial.type().catalogString());
      } catch (Exception | StackOverflowError | AssertionError error) {
        verdicts.add(failure(error));
        continue;
      }
      verdicts.add(trial.verdict);
      var plain = eachRow(trial, () -> interpreted(trial));
      trial.verdict.put("plain", plain);
      if (plain.stream().anyMatch(answer -> answer instanceof Failure)) runAlone(trial);
      else harmless.add(trial);
    }
    for (int from = 0; from < harmless.size(); from += EXPRESSIONS_PER_QUERY) {
      var trials = harmless.subList(from, Math.min(from + EXPRESSIONS_PER_QUERY, harmless.size()));
      try {
        runTogether(trials);
      } catch (Exception | StackOverflowError | AssertionError error) {
        trials.forEach(Judge::runAlone);
      }
    }
    return verdicts;
  }

  static Project analyze(String sql, LocalRelation input) throws Exception {
    Expression parsed = spark.sessionState().sqlParser().parseExpression(sql);
    NamedExpression column =
        new Alias(parsed, "result", NamedExpression.newExprId(), seq(List.of()), Option.empty(), seq(List.of()));
    var plan = new Project(seq(List.of(column)), input);
    return (Project) spark.sessionState().analyzer().executeAndCheck(plan, new QueryPlanningTracker(Option.empty()));
  }

  static Function<InternalRow, Object> interpreted(Trial trial) {
    var column = (Expression) ((Project) ReplaceExpressions.apply(trial.plan)).projectList().head();
    Expression inlined = inlineShared(column).freshCopyIfContainsStatefulExpression();
    var projection = new InterpretedProjection(seq(List.of(inlined)), trial.input.output());
    return row -> Wire.write(projection.apply(row), 0, trial.type());
  }

  /** BETWEEN and others name a shared operand in a `With`, which only the optimizer can remove. */
  static Expression inlineShared(Expression root) {
    var definitions = new HashMap<Object, Expression>();
    return root.transformDown(new AbstractPartialFunction<Expression, Expression>() {
      public boolean isDefinedAt(Expression node) {
        return node instanceof With || node instanceof CommonExpressionRef;
      }

      public Expression apply(Expression node) {
        if (node instanceof CommonExpressionRef reference) return apply(definitions.get(reference.id()));
        if (!(node instanceof With with)) return node;
        list(with.defs()).forEach(shared -> definitions.put(shared.id(), shared.child()));
        return apply(with.child());
      }
    });
  }

  /** A query stops at its first error, so this runs the optimized plan's generated projections a row at a time. */
  static void runAlone(Trial trial) {
    try {
      LogicalPlan optimized = spark.sessionState().optimizer().execute(trial.plan);
      Supplier<List<Object>> run =
          () -> eachRow(trial, () -> generated(optimized).andThen(row -> Wire.write(row, 0, trial.type())));
      var answers = run.get();
      trial.verdict.put("optimized", answers);
      if (answers.equals(trial.verdict.get("plain"))) return;
      spark.conf().set(SHARE_SUBEXPRESSIONS, false);
      trial.verdict.put("unshared", run.get());
      spark.conf().unset(SHARE_SUBEXPRESSIONS);
    } catch (Exception | StackOverflowError | AssertionError error) {
      trial.verdict.put("optimized", Collections.nCopies(trial.rows.size(), failure(error)));
      trial.verdict.put("optimizerRaised", true);
    }
  }

  static Function<InternalRow, InternalRow> generated(LogicalPlan plan) {
    if (plan instanceof LocalRelation) return row -> row;
    var project = (Project) plan;
    var columns = list(project.projectList()).stream()
        .map(column -> ((Expression) column).freshCopyIfContainsStatefulExpression())
        .toList();
    UnsafeProjection projection = UnsafeProjection.create(seq(columns), project.child().output());
    projection.initialize(0);
    return generated(project.child()).andThen(row -> projection.apply(row));
  }

  /** One query over the trials' tables side by side. A short table repeats its rows. */
  static void runTogether(List<Trial> trials) {
    int height = trials.stream().mapToInt(trial -> trial.rows.size()).max().orElse(0);
    var rows = new ArrayList<InternalRow>();
    for (int index = 0; index < height; index++) {
      var cells = new ArrayList<Object>();
      for (Trial trial : trials) {
        cells.addAll(list(trial.rows.get(index % trial.rows.size()).toSeq(trial.input.schema())));
      }
      rows.add(new GenericInternalRow(cells.toArray()));
    }
    var inputs = trials.stream().flatMap(trial -> list(trial.input.output()).stream()).toList();
    var table = new LocalRelation(seq(inputs), seq(rows), false, Option.empty());
    var plan = new Project(seq(trials.stream().map(Trial::column).toList()), table);
    plan.setAnalyzed();
    InternalRow[] results = Dataset.ofRows(spark, plan).queryExecution().executedPlan().executeCollect();
    for (int index = 0; index < trials.size(); index++) {
      int column = index;
      Trial trial = trials.get(column);
      var answers = Wire.indexed(trial.rows.size(), i -> Wire.write(results[i], column, trial.type()));
      trial.verdict.put("optimized", answers);
      trial.verdict.put("inQuery", true);
    }
  }

  static List<Object> eachRow(Trial trial, Supplier<Function<InternalRow, Object>> prepare) {
    Function<InternalRow, Object> evaluate = null;
    var answers = new ArrayList<Object>();
    for (InternalRow row : trial.rows) {
      try {
        if (evaluate == null) evaluate = prepare.get();
        answers.add(evaluate.apply(row));
      } catch (Exception | StackOverflowError | AssertionError error) {
        answers.add(failure(error));
        // Spark never goes on after an error, which can leave state behind, such as half a map.
        evaluate = null;
      }
    }
    return answers;
  }

  public record Failure(String error) {}

  /** Spark's error class, or the name of the Java exception where it has none. */
  static Failure failure(Throwable error) {
    String condition = error instanceof SparkThrowable known ? known.getCondition() : null;
    // Two stages that happen to fail at once get a class of their own, with the first one's error as the cause.
    if (condition != null && !condition.equals("STAGE_MATERIALIZATION_MULTIPLE_FAILURES")) return new Failure(condition);
    return error.getCause() == null ? new Failure(error.getClass().getName()) : failure(error.getCause());
  }

  static LocalRelation relation(JsonNode table) {
    StructType schema = StructType.fromDDL(table.get("schema").asText());
    var rows = Wire.items(table.get("rows")).map(row -> (InternalRow) Wire.read(row, schema)).toList();
    var columns = list(DataTypeUtils.toAttributes(schema)).stream().map(column -> (Attribute) column).toList();
    return new LocalRelation(seq(columns), seq(rows), false, Option.empty());
  }

  static <T> Seq<T> seq(List<T> list) {
    return CollectionConverters.asScala(list).toList();
  }

  static <T> List<T> list(Seq<T> seq) {
    return CollectionConverters.asJava(seq);
  }

  /** JSON to Catalyst's values and back. */
  static class Wire {
    static Stream<JsonNode> items(JsonNode array) {
      return StreamSupport.stream(array.spliterator(), false);
    }

    static List<Object> indexed(int length, IntFunction<Object> item) {
      return IntStream.range(0, length).mapToObj(item).toList();
    }

    static ArrayData readAll(Stream<JsonNode> nodes, DataType type) {
      return new GenericArrayData(nodes.map(node -> read(node, type)).toArray());
    }

    static Object read(JsonNode node, DataType type) {
      if (node.isNull() || node.isMissingNode()) return null;
      if (type instanceof VariantType) return readVariant(node);
      if (type instanceof ArrayType array) return readAll(items(node), array.elementType());
      if (type instanceof StructType struct) {
        var values = Stream.of(struct.fields()).map(field -> read(node.path(field.name()), field.dataType()));
        return new GenericInternalRow(values.toArray());
      }
      if (type instanceof MapType map) {
        JsonNode entries = node.required("$map");
        return new ArrayBasedMapData(
            readAll(items(entries).map(entry -> entry.get(0)), map.keyType()),
            readAll(items(entries).map(entry -> entry.get(1)), map.valueType()));
      }
      String text = (node.isObject() ? node.elements().next() : node).asText();
      if (type instanceof StringType) return UTF8String.fromString(text);
      if (type instanceof DecimalType decimal) {
        return Decimal.apply(new BigDecimal(text), decimal.precision(), decimal.scale());
      }
      if (type instanceof TimeType) return Long.valueOf(LocalTime.parse(text).toNanoOfDay());
      if (type instanceof YearMonthIntervalType) return Integer.valueOf((int) Period.parse(text).toTotalMonths());
      if (type instanceof DayTimeIntervalType) return Long.valueOf(micros(text));
      if (type instanceof CalendarIntervalType) return readCalendarInterval(text);
      return switch (type.typeName()) {
        case "boolean" -> Boolean.valueOf(text);
        case "byte" -> Byte.valueOf(text);
        case "short" -> Short.valueOf(text);
        case "integer" -> Integer.valueOf(text);
        case "long" -> Long.valueOf(text);
        case "float" -> Float.valueOf((float) Double.parseDouble(text));
        case "double" -> Double.valueOf(text);
        case "binary" -> HexFormat.of().parseHex(text);
        case "date" -> Integer.valueOf((int) LocalDate.parse(text.split("T")[0]).toEpochDay());
        case "timestamp" -> Long.valueOf(DateTimeUtils.instantToMicros(OffsetDateTime.parse(text).toInstant()));
        case "timestamp_ntz" ->
            Long.valueOf(DateTimeUtils.localDateTimeToMicros(LocalDateTime.parse(text.replace("Z", ""))));
        default -> throw new IllegalArgumentException("Cannot send a value of type " + type);
      };
    }

    static long micros(String duration) {
      return IntervalUtils.durationToMicros(Duration.parse(duration));
    }

    static CalendarInterval readCalendarInterval(String text) {
      String[] halves = text.split("T");
      Period period = halves[0].endsWith("P") ? Period.ZERO : Period.parse(halves[0]);
      long micros = halves.length == 1 ? 0 : micros((text.startsWith("-") ? "-PT" : "PT") + halves[1]);
      return new CalendarInterval((int) period.toTotalMonths(), period.getDays(), micros);
    }

    static VariantVal readVariant(JsonNode node) {
      try {
        var variant = VariantBuilder.parseJson(node.has("$json") ? node.get("$json").asText() : node.toString(), false);
        return new VariantVal(variant.getValue(), variant.getMetadata());
      } catch (IOException error) {
        throw new UncheckedIOException(error);
      }
    }

    static Object writeInterval(int months, long days, long micros) {
      return Map.of("$interval", List.of(months, days, micros / 1_000_000, micros % 1_000_000));
    }

    static Object write(InternalRow row, int index, DataType type) {
      return row.isNullAt(index) ? null : write(row.get(index, type), type);
    }

    static List<Object> writeAll(ArrayData array, DataType type) {
      return indexed(array.numElements(), i -> array.isNullAt(i) ? null : write(array.get(i, type), type));
    }

    static Object write(Object value, DataType type) {
      if (value == null) return null;
      if (type instanceof ArrayType array) return writeAll((ArrayData) value, array.elementType());
      if (type instanceof StructType struct) {
        var fields = struct.fields();
        return Map.of("$struct", indexed(fields.length, i ->
            Arrays.asList(fields[i].name(), write((InternalRow) value, i, fields[i].dataType()))));
      }
      if (type instanceof MapType map) {
        var keys = writeAll(((MapData) value).keyArray(), map.keyType());
        var values = writeAll(((MapData) value).valueArray(), map.valueType());
        return Map.of("$map", indexed(keys.size(), i -> Arrays.asList(keys.get(i), values.get(i))));
      }
      if (type instanceof DecimalType decimal) {
        BigDecimal scaled = ((Decimal) value).toJavaBigDecimal().setScale(decimal.scale(), RoundingMode.HALF_UP);
        return Map.of("$decimal", scaled.toPlainString());
      }
      if (type instanceof TimeType) return Map.of("$nanos", value);
      if (type instanceof YearMonthIntervalType) return writeInterval((int) value, 0, 0);
      if (type instanceof DayTimeIntervalType) return writeInterval(0, (long) value / MICROS_PER_DAY, (long) value % MICROS_PER_DAY);
      if (value instanceof CalendarInterval parts) return writeInterval(parts.months, parts.days, parts.microseconds);
      if (value instanceof VariantVal variant) return Map.of("$variant", variant.toJson(ZoneOffset.UTC));
      return switch (type.typeName()) {
        case "boolean", "byte", "short", "integer" -> value;
        case "long" -> Map.of("$bigint", value.toString());
        case "float", "double" ->
            Map.of("$bits", HexFormat.of().toHexDigits(Double.doubleToLongBits(((Number) value).doubleValue())));
        case "binary" -> Map.of("$binary", HexFormat.of().formatHex((byte[]) value));
        case "date" -> Map.of("$days", value);
        case "timestamp", "timestamp_ntz" -> Map.of("$micros", value.toString());
        default -> value.toString();
      };
    }
  }
}
