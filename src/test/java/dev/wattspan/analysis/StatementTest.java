package dev.wattspan.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import dev.wattspan.Sweeps;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StatementTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          QUERY       | SELECT 'insert into runs' AS `drop`
          QUERY       | /* the front */ (SELECT * FROM front);
          QUERY       | FROM runs SELECT alpha
          QUERY       | TABLE front; -- all of it; in any order
          QUERY       | VALUES (1), (2)
          QUERY       | WITH a AS (SELECT 1) SELECT * FROM a
          DESCRIPTION | DESC runs
          DESCRIPTION | SHOW TABLES
          DESCRIPTION | EXPLAIN SELECT 1
          DESCRIPTION | /* why */ explain formatted (SELECT * FROM runs);
          CHANGE      | EXPLAIN EXECUTE IMMEDIATE 'DROP TABLE runs'
          CHANGE      | EXPLAIN INSERT INTO runs SELECT * FROM runs
          CHANGE      | WITH a AS (SELECT 1) INSERT INTO runs SELECT * FROM a
          CHANGE      | WITH a AS (SELECT 1) INSERT OVERWRITE DIRECTORY 'x' USING csv SELECT * FROM a
          CHANGE      | FROM runs INSERT INTO front SELECT *
          CHANGE      | /* SELECT */ DROP TABLE runs
          CHANGE      | CREATE TABLE t USING parquet AS SELECT 1
          CHANGE      | EXECUTE IMMEDIATE 'DROP TABLE runs'
          CHANGE      | BEGIN DROP TABLE runs; END
          CHANGE      | SET spark.sql.ansi.enabled = false
          """)
  void sparksParserTellsWhatReads(Statement expected, String text) throws Exception {
    assertThat(Statement.of(Sweeps.spark(), text)).isEqualTo(expected);
  }
}
