#!/bin/sh
# Records what DataContractSerializer reads and writes, into recorded/ or the folder given.
# dotnet.jsonl has every case. mono.jsonl has those where Mono, which runs most of .NET Framework's
# code, answers otherwise. xml-serializer.jsonl has Mono's XmlSerializer on the same kinds of type.
# Needs the .NET 10 SDK, mcs and mono.
set -eu
here=$(cd "$(dirname "$0")" && pwd)
out=${1:-"$here/recorded"}
build=$(mktemp -d)
trap 'rm -r "$build"' EXIT
export DOTNET_CLI_TELEMETRY_OPTOUT=1 DOTNET_NOLOGO=1 TZ=America/New_York

cp "$here"/*.cs "$here"/*.csproj "$build"
mcs -r:System.Runtime.Serialization -r:System.Data -out:"$build/mono.exe" "$build"/*.cs
dotnet build "$build" --disable-build-servers --verbosity quiet --output "$build/out"
dotnet "$build/out/DataContract.dll" >"$build/dotnet.jsonl"
mono "$build/mono.exe" >"$build/mono.jsonl"
mono "$build/mono.exe" xml-serializer >"$out/xml-serializer.jsonl"
cp "$build/dotnet.jsonl" "$out/dotnet.jsonl"
grep -vxFf "$build/dotnet.jsonl" "$build/mono.jsonl" >"$out/mono.jsonl"
