import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import software.amazon.event.ruler.Machine;

/**
 * Times Event Ruler on events as JSON text. Arguments: a file of rules and one of events, each a line apiece, how many
 * answers to print, and the time budget. It prints those answers, and then the nanoseconds for an event.
 */
@SuppressWarnings("deprecation")
public class EventRuler {
  static long sink;

  interface Matcher {
    List<String> match(String event) throws Exception;
  }

  public static void main(String[] args) throws Exception {
    List<String> rules = Files.readAllLines(Path.of(args[0]));
    List<String> events = Files.readAllLines(Path.of(args[1]));
    double budget = Double.parseDouble(args[3]);
    // With this option it matches these rules about twice as fast.
    Machine machine = Machine.builder().withAdditionalNameStateReuse(true).build();
    for (int i = 0; i < rules.size(); i++) machine.addRule("r" + i, rules.get(i));

    // It has two methods for JSON text, and the faster one counts.
    Matcher best = null;
    double least = Double.MAX_VALUE;
    for (Matcher matcher : List.<Matcher>of(machine::rulesForJSONEvent, machine::rulesForEvent)) {
      // The JVM needs far longer than V8 to reach its full speed.
      medianNanoseconds(matcher, events, 2e9 * budget);
      double time = medianNanoseconds(matcher, events, 0.5e9 * budget);
      if (time < least) {
        best = matcher;
        least = time;
      }
    }
    for (String event : events.subList(0, Integer.parseInt(args[2]))) {
      System.out.println(String.join(",", best.match(event)));
    }
    System.out.println(least);
  }

  /** A sample is a pass over the events, or as much of one as fits in a fifth of the time. */
  static double medianNanoseconds(Matcher matcher, List<String> events, double total) throws Exception {
    List<Double> samples = new ArrayList<>();
    for (long began = System.nanoTime(); System.nanoTime() - began < total; ) {
      long start = System.nanoTime();
      int done = 0;
      while (done < events.size() && (done % 50 != 49 || System.nanoTime() - start < total / 5)) {
        sink += matcher.match(events.get(done++)).size();
      }
      samples.add((double) (System.nanoTime() - start) / done);
    }
    Collections.sort(samples);
    return samples.get(samples.size() / 2);
  }
}
