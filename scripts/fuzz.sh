#!/bin/sh
# Usage: fuzz.sh TIME PACKAGE...
# Runs every fuzz target of the packages in turn, since "go test" takes one at a time.
set -eu
time=$1
shift
failed=
for package in $(go list "$@"); do
	listing=$(go test -list '^Fuzz' "$package")
	for target in $(echo "$listing" | grep '^Fuzz'); do
		echo "== $package $target"
		go test -run '^$' -fuzz "^$target\$" -fuzztime "$time" -fuzzminimizetime 20x "$package" || failed="$failed $package.$target"
	done
done
if [ -n "$failed" ]; then
	echo "Failed:$failed" >&2
	exit 1
fi
