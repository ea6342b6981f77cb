#!/usr/bin/env bash
# Prints the rounds of a search and of each decomposition, without and with shortcuts, as a Markdown
# table. D is a quarter of the graph's diameter. It fails if shortcuts change a result.
#
#     benches/rounds.sh target/release/lowdiam
set -euo pipefail
lowdiam="$(realpath "${1:?give the path of the lowdiam binary}")"
work="$(mktemp -d)"
trap 'rm -r "$work"' EXIT
cd "$work"

# The first whole number under a key of the JSON on standard input.
field() { sed -n "s/.*\"$1\": *\([0-9]*\).*/\1/p" | sed -n 1p; }

rounds() {
    "$lowdiam" "$@" graph.tsv --quiet --threads 1 --output plain.tsv --report plain.json
    "$lowdiam" "$@" graph.tsv --quiet --threads 1 --output short.tsv --report short.json --shortcuts
    cmp plain.tsv short.tsv
    printf ' %s / %s |' "$(field rounds <plain.json)" "$(field rounds <short.json)"
}

row() {
    local name="$1" diameter
    shift
    "$lowdiam" generate "$@" --output graph.tsv 2>/dev/null
    "$lowdiam" info graph.tsv --json >info.json 2>/dev/null
    diameter=$(($(field diameter_at_least <info.json) / 4))
    printf '| %s | %s |' "$name" "$(field vertices <info.json)"
    rounds distances --source 0
    for algorithm in mpx sampled general separable deterministic; do
        rounds decompose --diameter "$diameter" --algorithm "$algorithm"
    done
    echo
}

echo '| Graph | n | search | mpx | sampled | general | separable | deterministic |'
echo '|---|--:|--:|--:|--:|--:|--:|--:|'
for side in 32 64 128; do row path path $((side * side)); done
for side in 32 64 128; do row strip grid 4 $((side * side / 4)) --lengths 1..100; done
for side in 32 64 128; do row grid grid "$side" "$side" --lengths 1..100; done
for side in 32 64 128; do row town town $((side * side)); done
