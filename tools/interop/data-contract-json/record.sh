#!/bin/sh
# Records what DataContractJsonSerializer writes and reads. Needs the .NET 10 SDK.
# usage: record.sh [FILE], by default the recording that `npm test` reads.
set -eu
here=$(cd "$(dirname "$0")" && pwd)
target="${1:-$here/../../../packages/codecs/src/data-contract-json/recorded/dotnet.json}"
build=$(mktemp -d)
trap 'rm -r "$build"' EXIT

export DOTNET_CLI_TELEMETRY_OPTOUT=1 DOTNET_NOLOGO=1
cp "$here"/*.cs "$here"/*.csproj "$build"
dotnet build "$build" --disable-build-servers --verbosity quiet --output "$build/out" >&2
TZ=America/New_York dotnet "$build/out/Recorder.dll" >"$build/cases.json"
cp "$build/cases.json" "$target"
