package dev.wattspan.analysis;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.apache.spark.sql.AnalysisException;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.parser.ParserInterface;
import org.apache.spark.sql.catalyst.plans.logical.LogicalPlan;
import org.apache.spark.sql.execution.command.ExplainCommand;

/** What a text of SQL would do, by Spark's own parser. */
enum Statement {
  QUERY,
  /** It tells of tables or of a query. */
  DESCRIPTION,
  CHANGE;

  private static final Pattern WORD = Pattern.compile("\\w+|\\(");

  /** Of an explained query: EXPLAIN, its mode and any comment. */
  private static final int MOST_WORDS_AHEAD = 100;

  /** Throws Spark's own exception for a text that is no SQL. */
  static Statement of(SparkSession spark, String text) throws AnalysisException {
    ParserInterface parser = spark.sessionState().sqlParser();
    LogicalPlan plan = parser.parsePlan(text);
    if (plan instanceof ExplainCommand explain) {
      // Spark runs some statements while it analyses them, so only a query may be explained.
      List<String> explained = steps(explain.logicalPlan());
      return WORD.matcher(text)
              .results()
              .limit(MOST_WORDS_AHEAD)
              .anyMatch(word -> isQuery(parser, text.substring(word.start()), explained))
          ? DESCRIPTION
          : CHANGE;
    }
    if (plan.nodeName().matches("(Describe|Show).*")) {
      return DESCRIPTION;
    }
    return isQuery(parser, text, steps(plan)) ? QUERY : CHANGE;
  }

  private static boolean isQuery(ParserInterface parser, String text, List<String> steps) {
    // The grammar of queries holds nothing that writes. It takes no closing semicolon, and may
    // match only a text's start, so the query must have the steps of the whole.
    for (int end = text.length(); end > 0; end = text.lastIndexOf(';', end - 1)) {
      if (steps.equals(stepsAsQuery(parser, text.substring(0, end)))) {
        return true;
      }
    }
    return false;
  }

  private static List<String> stepsAsQuery(ParserInterface parser, String text) {
    try {
      return steps(parser.parseQuery(text));
    } catch (AnalysisException notAQuery) {
      return List.of();
    }
  }

  /** Looking for a step that is not there visits all, without naming a Scala collection. */
  private static List<String> steps(LogicalPlan plan) {
    List<String> steps = new ArrayList<>();
    plan.exists(step -> !steps.add(step.nodeName()));
    return steps;
  }
}
