#!/usr/bin/env bash
# A compiler launcher that keeps objects in the folder $OBJECTS. Each route preprocesses its own copy
# of the headers, and routes that get the same text share an object. ccache would tell the copies
# apart by their paths.
set -euo pipefail

preprocess=()
flags=()
previous=
for word in "$@"; do
    if [[ $previous == -o ]]; then
        object=$word
    elif [[ $word != -[co] ]]; then
        preprocess+=("$word")
    fi
    [[ $word != -@(f|O|std=)* ]] || flags+=("$word")
    previous=$word
done

key=$({ printf '%s\n' "${flags[@]}" | sort && "${preprocess[@]}" -E -P; } | sha256sum)
kept=$OBJECTS/${key%% *}.o
if [[ -e $kept ]]; then
    cp "$kept" "$object"
else
    "$@"
    cp "$object" "$kept.$$"
    mv "$kept.$$" "$kept"
fi
