#!/bin/sh
# Records how .NET Framework's UriTemplateTable matches, by running its source on Mono, whose own
# is another implementation.
# usage: record.sh FOLDER, a checkout of Microsoft's reference source. Needs mcs and mono.
set -eu
source="${1:?Name the folder of the reference source.}/System.ServiceModel/System"
collection="$source/Collections/ObjectModel/FreezableCollection.cs"
here=$(cd "$(dirname "$0")" && pwd)
target="$here/../../../packages/codecs/src/web/uri-templates.recorded.json"
build=$(mktemp -d)
trap 'rm -r "$build"' EXIT

{
  echo 'namespace System.ServiceModel { partial class SR {'
  cat "$source"/UriTemplate*.cs "$collection" | grep -o 'SR\.[A-Za-z]*' | sort -u | grep -v GetString |
    sed 's/SR\.\(.*\)/public const string \1 = "\1";/'
  echo '} }'
} >"$build/SR.cs"
mcs -warn:0 -r:System.Web -out:"$build/record.exe" "$here/Templates.cs" "$here/StandIns.cs" \
  "$build/SR.cs" "$source"/UriTemplate*.cs "$collection"
LC_ALL=C.UTF-8 mono "$build/record.exe" >"$build/templates.json"
cp "$build/templates.json" "$target"
npx prettier --write "$target"
