-- Turns raw points into weighted cells that geocloud draws in their place.
-- It runs unchanged in DuckDB and Spark SQL, on a table points(tag, lon, lat).
--
-- A cell is 0.01 degrees wide, about a kilometre. Aim for a thousandth of the
-- map's width. A cell stands at the mean of its points, so coarse ones lose
-- little.
SELECT
    points.tag,
    avg(points.lon) AS lon,
    avg(points.lat) AS lat,
    count(*) AS weight
FROM points
WHERE
    points.tag IS NOT NULL
    AND points.lon IS NOT NULL
    AND points.lat IS NOT NULL
    AND NOT (points.lon = 0 AND points.lat = 0)
GROUP BY points.tag, floor(points.lon / 0.01), floor(points.lat / 0.01)
