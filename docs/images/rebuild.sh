#!/usr/bin/env bash
# Makes the pictures of the gallery and the method again from their own commands. It needs geocloud and pngquant on the path.
set -euo pipefail
images=$(cd "$(dirname "$0")" && pwd)
folder=$(mktemp -d)
trap 'rm -r "$folder"' EXIT

cd "$folder"
ln -s "$images/../../data" data
awk '/^```/ { is_command = ($0 == "```sh"); next } is_command' "$images"/../{gallery,method}.md | bash -e >/dev/null
mv method/sheet.png method.png
for picture in *.png; do
    pngquant --nofs --strip --force --output "$images/$picture" 128 "$picture"
done
cp ./*.gif "$images"
