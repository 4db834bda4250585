# Fails a pull request that makes a map less truthful, and keeps the pictures for review.
#
# Copy this to .github/workflows/maps.yml, and batch.sh to the top of your repository. Put a settings
# file and a baseline for each map in maps/. Then set the repository variables GEOCLOUD_GIT, to the
# address of geocloud's source, and GEOCLOUD_REV, to the commit that made the baselines.
---
name: maps

"on": [push, pull_request]

permissions:
  contents: read

jobs:
  maps:
    runs-on: ubuntu-latest
    env:
      GEOCLOUD_GIT: ${{ vars.GEOCLOUD_GIT }}
      GEOCLOUD_REV: ${{ vars.GEOCLOUD_REV }}
    steps:
      - uses: actions/checkout@v4

      - id: cache
        uses: actions/cache@v4
        with:
          path: ~/.cargo/bin/geocloud
          key: geocloud-${{ runner.os }}-${{ vars.GEOCLOUD_REV }}

      - if: steps.cache.outputs.cache-hit != 'true'
        run: cargo install --locked --git "$GEOCLOUD_GIT" --rev "$GEOCLOUD_REV"

      - run: ./batch.sh out maps/*.toml

      - if: always()
        uses: actions/upload-artifact@v4
        with:
          name: maps
          path: out
