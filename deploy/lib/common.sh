# shellcheck shell=bash
# What the scripts in deploy/ share. They keep to bash 3.2, which macOS ships.

say() {
    echo "==> $*" >&2
}

fail() {
    echo "error: $*" >&2
    exit 1
}

misuse() {
    echo "error: $*; try --help" >&2
    exit 2
}

require_docker() {
    command -v docker >/dev/null || fail "this needs Docker, and there is no docker command"
    docker version >/dev/null || fail "the Docker engine does not answer"
}

find_compose() {
    if docker compose version >/dev/null 2>&1; then
        compose_command=(docker compose)
    elif command -v docker-compose >/dev/null; then
        compose_command=(docker-compose)
    else
        fail "this needs 'docker compose' or 'docker-compose'"
    fi
}

run_compose() {
    "${compose_command[@]}" "$@"
}

# Runs FUNCTION when the script ends, for whatever reason.
at_exit() {
    # shellcheck disable=SC2064 # The name is to be expanded now.
    trap "trap '' HUP INT TERM PIPE; set +e; wait_for_shielded; $1" EXIT
    trap 'exit 129' HUP
    trap 'exit 130' INT
    trap 'exit 141' PIPE
    trap 'exit 143' TERM
}

# Runs a short command in a process group that Ctrl-C does not reach. The engine finishes a request
# even if its client dies, and would then make things after they had been cleared away.
shielded() {
    set -m
    "$@" </dev/null &
    shielded_job=$!
    set +m
    wait_for_shielded
}

wait_for_shielded() {
    local status=0
    [[ -z "${shielded_job:-}" ]] || wait "$shielded_job" || status=$?
    shielded_job=
    return "$status"
}
