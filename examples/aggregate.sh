#!/usr/bin/env bash
# Runs aggregate.sql on a CSV or Parquet file of points, and writes cells that `geocloud render` reads.
#
#   pip install duckdb-cli;  examples/aggregate.sh duckdb points.csv cells.csv
#   pip install pyspark;     examples/aggregate.sh spark points.parquet cells    # a folder of parts
#
# Columns go by their usual names, in any case and order. TAG, LON, LAT and WEIGHT name others:
#
#   TAG=species WEIGHT=birds examples/aggregate.sh duckdb sightings.csv cells.csv
set -euo pipefail

fail() {
    echo "$0: $1" >&2
    exit "${2:-1}"
}

[[ $# -eq 3 && $1 =~ ^(duckdb|spark)$ ]] || fail "usage: $0 duckdb|spark POINTS OUTPUT" 2
engine=$1
query=$(grep -v '^ *--' "$(dirname "$0")/aggregate.sql")
points=$(realpath -e "$2")
output=$(realpath -m "$3")
# Spark would empty an existing folder, and a quote or a backslash would change the SQL string.
[[ ! -e $output && $points$output != *[\'\\]* ]] || fail "the output must be new, and no path may hold ' or \\"

format=csv
if [[ -d $points ]]; then
    [[ -z $(find "$points" -name '*.parquet' -print -quit) ]] || format=parquet
elif cmp --silent --bytes 4 "$points" <(printf PAR1); then
    format=parquet
fi

# `run SQL` has the input as the view `raw`, and prints the first field of each row of the result.
case $engine in
duckdb)
    [[ ! -d $points ]] || points="$points/**/*.$format"
    [[ $format = csv ]] && options=", header = true, all_varchar = true"
    quote='"'
    run() {
        duckdb -noheader -list -separator $'\t' -c "
            CREATE VIEW raw AS FROM read_$format('$points'${options:-}); $1" | cut -f 1
    }
    write="COPY ($query) TO '$output' (HEADER)"
    ;;
spark)
    # Spark leaves its catalogue in the current folder.
    scratch=$(mktemp -d)
    trap 'rm -rf "$scratch"' EXIT
    cd "$scratch"
    quote='`'
    run() {
        SPARK_LOCAL_IP=127.0.0.1 spark-sql --master 'local[*]' --conf spark.ui.enabled=false --silent -e "
            CREATE TEMPORARY VIEW raw USING $format
                OPTIONS (path '$points', header true, escape '\"', multiLine true); $1" | cut -f 1
    }
    write="INSERT OVERWRITE DIRECTORY '$output' USING csv OPTIONS (header true, escape '\"') $query"
    ;;
esac
columns=$(run "DESCRIBE raw" | sed 's/ *$//')

# Prints, quoted for SQL, the column that is called $1, or else the first of the other names.
column() {
    local name found
    [[ -z $1 ]] || set -- "" "$1"
    for name in "${@:2}"; do
        if found=$(grep --ignore-case --line-regexp --fixed-strings --max-count 1 -- "$name" <<<"$columns"); then
            echo "$quote${found//$quote/$quote$quote}$quote"
            return
        fi
    done
    return 1
}
absent() {
    fail "no column for $1 among ${columns//$'\n'/, }; name it with $1=..."
}
tag=$(column "${TAG:-}" tag word keyword term name) || absent TAG
lon=$(column "${LON:-}" lon lng long longitude) || absent LON
lat=$(column "${LAT:-}" lat latitude) || absent LAT
weight=$(column "${WEIGHT:-}" weight count freq frequency n) || [[ -z ${WEIGHT:-} ]] || absent WEIGHT

run "CREATE TEMPORARY VIEW points AS SELECT $tag AS tag, $lon AS lon, $lat AS lat, ${weight:-1} AS weight FROM raw;
    $write"
