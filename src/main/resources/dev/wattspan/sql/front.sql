-- The non-dominated points of each scenario, from the table `points`. Spark SQL and DuckDB run it alike.
-- Grouping leaves one row for each makespan, so the window sorts few rows however many runs there are.
WITH cheapest AS (
  SELECT scenario, makespan, MIN(total_energy) AS total_energy
  FROM points
  GROUP BY scenario, makespan
),
compared AS (
  SELECT *,
         MIN(total_energy) OVER (
           PARTITION BY scenario ORDER BY makespan
           ROWS BETWEEN UNBOUNDED PRECEDING AND 1 PRECEDING) AS cheapest_faster
  FROM cheapest
),
undominated AS (
  SELECT scenario, makespan, total_energy
  FROM compared
  WHERE cheapest_faster IS NULL OR total_energy < cheapest_faster
)
-- Among the runs that found a point, the least run_id stands for it.
SELECT /*+ BROADCAST(undominated) */
       scenario, makespan, total_energy, MIN(run_id) AS run_id, COUNT(*) AS found_by
FROM points JOIN undominated USING (scenario, makespan, total_energy)
GROUP BY scenario, makespan, total_energy
