-- The planned runs that are not stored, as a bit set: bit b of word w stands for run number 64 w + b.
-- Where several numbers plan the same run, the least stands for it.
WITH numbered AS (
  SELECT MIN(number) AS number, MAX(stored) AS stored
  FROM (SELECT run_id, number, false AS stored FROM planned
        UNION ALL
        SELECT run_id, NULL, true FROM runs)
  GROUP BY run_id
)
SELECT CAST(number DIV 64 AS INT) AS word,
       BIT_OR(IF(stored, 0L, SHIFTLEFT(1L, number % 64))) AS missing,
       COUNT(*) AS planned
FROM numbered
WHERE number IS NOT NULL
GROUP BY 1
