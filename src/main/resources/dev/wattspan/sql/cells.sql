-- A row for each cell of a design, from `observations`, which has a row for each planned run.
-- A sampled design has each cell once for each instance, and those are averaged first.
WITH by_seed AS (
  SELECT cell, levels, seed, AVG(value) AS value, AVG(seconds) AS seconds, COUNT(*) - COUNT(value) AS missing
  FROM observations
  GROUP BY cell, levels, seed
)
SELECT cell, levels, AVG(value) AS mean, VAR_POP(value) AS noise, AVG(seconds) AS seconds, SUM(missing) AS missing
FROM by_seed
GROUP BY cell, levels
