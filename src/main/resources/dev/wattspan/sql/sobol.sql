-- Sobol indices from the `cells` of a Saltelli design: the first order by Saltelli et al. (2010),
-- and the total by Jansen (1999). Each is a ratio of two means, so the delta method gives its error.
WITH rows_of_design AS (
  SELECT TRANSFORM(SORT_ARRAY(COLLECT_LIST(STRUCT(cell, mean))), each -> each.mean - :grand) AS y
  FROM cells
  GROUP BY cell DIV :matrices
),
products AS (
  SELECT axis,
         y[1] * (mixed - y[0]) AS own,
         POWER(y[0] - mixed, 2) / 2 AS total,
         (y[0] + y[1]) / 2 AS middle,
         (POWER(y[0], 2) + POWER(y[1], 2)) / 2 AS square
  FROM rows_of_design LATERAL VIEW POSEXPLODE(SLICE(y, 3, :matrices - 2)) AS axis, mixed
)
SELECT axis, AVG(square) - POWER(AVG(middle), 2) AS variance, VAR_SAMP(square) AS square_spread,
       AVG(own) AS own, VAR_SAMP(own) AS own_spread, COVAR_SAMP(own, square) AS own_with_square,
       AVG(total) AS total, VAR_SAMP(total) AS total_spread, COVAR_SAMP(total, square) AS total_with_square
FROM products
GROUP BY axis
ORDER BY axis
