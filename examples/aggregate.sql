-- Turns raw points into weighted cells that geocloud draws in their place.
-- It runs unchanged in DuckDB and Spark SQL, on a table
-- points(tag, lon, lat, weight), whose columns may be text.
--
-- A cell is 0.01 degrees wide, about a kilometre. Aim for a thousandth of the
-- map's width. A cell stands at the weighted mean of its points, so coarse
-- ones lose little.
WITH typed AS (
    -- What is no number, such as NA, becomes NULL.
    SELECT
        trim(cast(points.tag AS STRING)) AS tag,
        try_cast(points.lon AS DOUBLE) AS lon,
        try_cast(points.lat AS DOUBLE) AS lat,
        try_cast(points.weight AS DOUBLE) AS weight
    FROM points
)

SELECT
    typed.tag,
    sum(typed.lon * typed.weight) / sum(typed.weight) AS lon,
    sum(typed.lat * typed.weight) / sum(typed.weight) AS lat,
    sum(typed.weight) AS weight
FROM typed
-- Both engines order NaN above every number, so the upper bounds exclude it.
WHERE
    typed.tag <> ''
    AND abs(typed.lon) <= 360
    AND abs(typed.lat) <= 180
    AND NOT (typed.lon = 0 AND typed.lat = 0)
    AND typed.weight > 0
    AND typed.weight < 1e100
GROUP BY typed.tag, floor(typed.lon / 0.01), floor(typed.lat / 0.01)
