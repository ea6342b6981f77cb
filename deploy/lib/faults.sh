# shellcheck shell=bash
# The faults experiment: the same job under each fault, against a run in one process.
: "${output:?}" "${network:?}" "${root:?}"

JOB=(decompose "$output/grid.tsv" --diameter 150 --algorithm separable --quiet)
# A fault strikes once a checkpoint holds this many phases.
PHASES_BEFORE_FAULT=4
# The grid grows until the job lasts this long, so that a fast machine does not outrun the fault.
LEAST_SECONDS=4

export LOWDIAM_CHECKPOINT_INTERVAL=0 LOWDIAM_NODE_TIMEOUT=3s

strike() {
    case "$1" in
    kill-node) docker kill "$victim" ;;
    pause-node) docker pause "$victim" ;;
    cut-off-node) docker network disconnect "$network" "$victim" ;;
    restart-coordinator) docker kill "${coordinator:?}" && docker start "$coordinator" ;;
    esac
}

heal() {
    case "$1" in
    kill-node) docker start "$victim" ;;
    pause-node) docker unpause "$victim" ;;
    cut-off-node) docker network connect "$network" "$victim" ;;
    restart-coordinator) find_server ;;
    esac
}

# The coordinator's log lines about the current job.
job_log() {
    docker logs "$coordinator" 2>&1 | grep -F "\"$job\""
}

# The number under KEY in the first EVENT of the current job.
logged() {
    job_log | grep -F "\"message\":\"$1\"" | sed -n "1s/.*\"$2\":\([0-9]*\).*/\1/p"
}

# Whether the job has logged a line that matches PATTERN. If it has ended, it never will.
has_logged() {
    local log
    log="$(job_log)" || return
    grep -q "$1" <<<"$log" && return
    ! grep '"job failed"' <<<"$log" >&2 || fail "the job failed"
    [[ "$log" != *'"job succeeded"'* ]] || fail "the job ended before the fault struck"
    return 1
}

# The number under a top-level KEY of the report of RUN.
reported() {
    sed -n "s/^  \"$2\": \([0-9]*\),\{0,1\}$/\1/p" "$output/$1.json"
}

# Prints the seconds from the first attempt's last sign of life to the resumption, and the seconds
# from its start to the job's end.
timings() {
    job_log | LC_ALL=C awk '
        function since(then) { return (now - then + 86400) % 86400 }
        {
            match($0, /T[0-9:.]+Z/)
            split(substr($0, RSTART + 1, RLENGTH - 2), clock, ":")
            now = 3600 * clock[1] + 60 * clock[2] + clock[3]
        }
        /"attempt started"/ && !attempts++ { start = now }
        /"phase started"/ && attempts == 1 { alive = now }
        /"resumed from a checkpoint"/ { stall = since(alive) }
        /"job succeeded"/ { printf "%.1f,%.1f\n", stall, since(start) }'
}

run_under() {
    local fault="$1" resumed=0 phases count
    job="$(lowdiam "${JOB[@]}" --server "${server:?}" --nodes "${NODES:?}" --detach)"
    if [[ "$fault" != none ]]; then
        wait_for "a checkpoint" has_logged "\"checkpoint saved\".*\"phases_done\":${PHASES_BEFORE_FAULT}[,}]"
        shielded strike "$fault" >/dev/null
        wait_for "the job to resume" has_logged '"resumed from a checkpoint"'
        # A node comes back, with its stale share of the job, while the others carry on.
        heal "$fault" >/dev/null
        resumed="$(logged "resumed from a checkpoint" phases_done)"
    fi
    wait_for "the job to succeed" has_logged '"job succeeded"'
    lowdiam jobs result "$job" --server "$server" --quiet \
        --output "$output/$fault.tsv" --report "$output/$fault.json"
    wait_for "all nodes to be back" has_all_nodes

    phases="$(grep -c '^      "name":' "$output/$fault.json")"
    (($(logged "attempt started" nodes) == NODES)) || fail "the job did not start on $NODES nodes"
    if [[ "$fault" != none ]]; then
        ((resumed >= PHASES_BEFORE_FAULT && resumed < phases)) ||
            fail "the job resumed after $resumed of $phases phases, which is not in the middle"
    fi
    if [[ "$fault" == *-node ]]; then
        (($(reported "$fault" nodes) == NODES - 1)) || fail "the job did not lose exactly one node"
    fi
    cmp "$output/local.tsv" "$output/$fault.tsv" || fail "the result differs from the local one"
    for count in rounds local_messages global_messages; do
        [[ "$(reported "$fault" "$count")" -eq "$(reported local "$count")" ]] ||
            fail "the report's $count differ from the local run's"
    done

    local row=("$fault" "$(reported "$fault" attempts)" "$(reported "$fault" nodes)" "$resumed"
        "$phases" "$(reported "$fault" rounds)" "$(timings)" yes)
    (IFS=, && echo "${row[*]}") >>"$output/faults.csv"
}

# Makes the graph, and runs the job in one process and on the undisturbed cluster.
run_baselines() {
    local side seconds
    for side in 40 60 90 135 200 300 450; do
        say "running the job on a grid of $side by $side, in one process and on the cluster"
        echo fault,attempts,nodes,resumed_after,phases,rounds,stall_seconds,seconds,identical \
            >"$output/faults.csv"
        lowdiam generate grid "$side" --lengths 1..9 --output "$output/grid.tsv"
        lowdiam "${JOB[@]}" --output "$output/local.tsv" --report "$output/local.json"
        run_under none
        seconds="$(timings | cut -d, -f2)"
        ((${seconds%.*} < LEAST_SECONDS)) || break
    done
}

run_faults() {
    local fault nodes
    read -r -a nodes <<<"$(compose ps --quiet node | tr '\n' ' ')"
    run_baselines
    for fault in kill-node pause-node cut-off-node restart-coordinator; do
        say "running it again, with the fault $fault"
        # The nodes take turns.
        victim="${nodes[0]}"
        nodes=("${nodes[@]:1}" "$victim")
        run_under "$fault"
    done
    LC_ALL=C awk -f "$root/deploy/lib/faults.awk" "$output/faults.csv" >"$output/faults.svg"
    awk -F, '{
        printf "%-19s", $1
        for (i = 2; i <= NF; i++) {
            if (NR == 1) width[i] = length($i) + 2
            printf "%" width[i] "s", $i
        }
        print ""
    }' "$output/faults.csv"
}
