-- Turns raw points into weighted cells that geocloud draws in their place.
-- It runs unchanged in DuckDB and in Spark SQL, on a table points(tag, lon, lat).
--
-- A cell is 0.01 degrees wide, about a kilometre. Aim for a thousandth of the map's width.
-- Each cell stands at the mean of its points, so that coarse cells lose little.
SELECT
    tag,
    avg(lon) AS lon,
    avg(lat) AS lat,
    count(*) AS weight
FROM points
WHERE tag IS NOT NULL
  AND lon IS NOT NULL
  AND lat IS NOT NULL
  AND NOT (lon = 0 AND lat = 0)
GROUP BY tag, floor(points.lon / 0.01), floor(points.lat / 0.01)
