-- For each row of `terms`, groups the cells and sums the squares between the groups' means.
-- A term is one axis, a pair of axes, or, where it has a stride, all axes of a grid but one.
WITH grouped AS (
  SELECT term, listed,
         IF(stride > 0, cell - levels[one] * stride, levels[one]) AS level,
         IF(other < 0, 0, levels[GREATEST(other, 0)]) AS other_level,
         COUNT(*) AS cells, AVG(mean) AS mean
  FROM cells CROSS JOIN terms
  GROUP BY 1, 2, 3, 4
)
SELECT term, COUNT(*) AS groups, SUM(cells * POWER(mean - :grand, 2)) AS squares,
       SORT_ARRAY(COLLECT_LIST(IF(listed, STRUCT(level, other_level, cells, mean), NULL))) AS means
FROM grouped
GROUP BY term
ORDER BY term
