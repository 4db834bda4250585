#!/usr/bin/env bash
# Runs aggregate.sql on a CSV of tag,lon,lat and writes cells that `geocloud render` reads.
#
#   pip install duckdb-cli;  examples/aggregate.sh duckdb points.csv cells.csv
#   pip install pyspark;     examples/aggregate.sh spark points.csv cells    # a folder of parts
set -euo pipefail

if [ $# -ne 3 ]; then
    echo "usage: $0 duckdb|spark POINTS.csv OUTPUT" >&2
    exit 2
fi
engine=$1
query=$(grep -v '^--' "$(dirname "$0")/aggregate.sql")
points=$(realpath "$2")
output=$(realpath -m "$3")
# Spark would empty an existing folder, and a quote would end the SQL string.
if [ -e "$output" ] || [[ $points$output == *"'"* ]]; then
    echo "$0: the output must be new, and no path may hold a single quote" >&2
    exit 1
fi

case $engine in
duckdb)
    duckdb -c "
        CREATE VIEW points AS FROM read_csv('$points', types = {'tag': 'VARCHAR'});
        COPY ($query) TO '$output' (HEADER);"
    ;;
spark)
    # Spark leaves its catalogue in the current folder.
    scratch=$(mktemp -d)
    trap 'rm -rf "$scratch"' EXIT
    cd "$scratch"
    SPARK_LOCAL_IP=127.0.0.1 spark-sql --master 'local[*]' --conf spark.ui.enabled=false --silent -e "
        CREATE TEMPORARY VIEW points (tag STRING, lon DOUBLE, lat DOUBLE)
            USING csv OPTIONS (path '$points', header true, escape '\"');
        INSERT OVERWRITE DIRECTORY '$output' USING csv OPTIONS (header true, escape '\"') $query;"
    ;;
*)
    echo "$0: the engine is duckdb or spark" >&2
    exit 2
    ;;
esac
