#!/bin/sh
# Records what .NET Framework's JavaScriptSerializer does, by running its source on Mono.
# usage: record.sh FOLDER, a checkout of Microsoft's reference source. Needs mcs and mono.
set -eu
source="${1:?Name the folder of the reference source.}/System.Web.Extensions/Script/Serialization"
here=$(cd "$(dirname "$0")" && pwd)
build=$(mktemp -d)
trap 'rm -r "$build"' EXIT

mcs -r:System.Web -out:"$build/record.exe" "$here"/*.cs "$source"/JavaScript*.cs \
  "$source/ObjectConverter.cs" "$source/ScriptIgnoreAttribute.cs"
TZ=America/New_York mono "$build/record.exe" >"$build/cases.json"
cp "$build/cases.json" "$here/../../../packages/codecs/src/script-json/script-json.mono.json"
