#!/usr/bin/env bash
# Prints the mean quality α of every algorithm on unit grids of 2^10 to 2^20 vertices.
#
#     benches/quality.sh target/release/lowdiam [DIAMETER]
set -euo pipefail

lowdiam=${1:?give the path of the lowdiam binary}
diameter=${2:-32}
algorithms=(sampled mpx general separable)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

(IFS=$'\t'; echo "log2_n	trials	${algorithms[*]}")
for log_n in 10 12 14 16 18 20; do
    # Small grids vary more from seed to seed, so they get more seeds.
    trials=$((2 << (20 - log_n) / 2))
    "$lowdiam" generate grid $((1 << log_n / 2)) --output "$scratch/grid.tsv" 2>/dev/null
    row="$log_n	$trials"
    for algorithm in "${algorithms[@]}"; do
        "$lowdiam" measure "$scratch/grid.tsv" --diameter "$diameter" --algorithm "$algorithm" \
            --trials "$trials" --engine direct --quiet --output /dev/null --report "$scratch/report.json"
        row+=$(awk -F'[:,]' '/^  "quality":/ { printf "\t%.2f", $2 }' "$scratch/report.json")
    done
    echo "$row"
done
