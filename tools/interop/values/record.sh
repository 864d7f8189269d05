#!/bin/sh
# Records what Mono answers for the value and lexical tests. Needs mcs and mono.
set -eu
here=$(cd "$(dirname "$0")" && pwd)
packages="$here/../../../packages"
build=$(mktemp -d)
trap 'rm -r "$build"' EXIT

mcs -out:"$build/record.exe" "$here"/*.cs
export TZ=America/New_York
mono "$build/record.exe" values >"$build/values.json"
mono "$build/record.exe" lexical >"$build/lexical.json"
cp "$build/values.json" "$packages/core/src/values/values.mono.json"
cp "$build/lexical.json" "$packages/codecs/src/lexical/lexical.mono.json"
