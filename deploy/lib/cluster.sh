# shellcheck shell=bash
# A Compose cluster that lasts as long as the script, with its own name, image, token and port.
# The caller sets `root`, the checkout, and `output`, the absolute path of the results.
: "${root:?}" "${output:?}"

NODES=4
PATIENCE="${LOWDIAM_PATIENCE:-180}"

project="${LOWDIAM_PROJECT:-lowdiam-$("$root/deploy/token" | cut -c1-8)}"
network="${project}_default"
LOWDIAM_TOKEN="$("$root/deploy/token")"
export LOWDIAM_TOKEN LOWDIAM_IMAGE="lowdiam:$project" LOWDIAM_PORT=''
unset LOWDIAM_TOKEN_FILE LOWDIAM_TLS_CA
scratch='' coordinator='' server='' client_job=''

compose() {
    # The logs are evidence, so their level and format are not the caller's to choose.
    LOWDIAM_LOG=info LOWDIAM_LOG_FORMAT=json \
        run_compose --project-name "$project" --file "$root/deploy/compose.yaml" "$@"
}

# Waits until a command succeeds. WHAT completes "waited for ...".
wait_for() {
    local what="$1" deadline=$((SECONDS + PATIENCE))
    shift
    until "$@"; do
        ((SECONDS < deadline)) || fail "waited $PATIENCE s for $what; the logs go to $output/logs"
        sleep 0.1
    done
}

start_containers() {
    compose up --detach --scale "node=$NODES" >"$scratch/up.log" 2>&1
}

# Takes the arguments of deploy/image.
start_cluster() {
    scratch="$(mktemp -d)"
    "$root/deploy/image" --tag "$LOWDIAM_IMAGE" "$@"

    say "starting a coordinator and $NODES nodes, as the Compose project $project"
    if ! shielded start_containers; then
        cat "$scratch/up.log" >&2
        fail "the cluster did not start"
    fi
    coordinator="$(compose ps --quiet coordinator)"

    # The image's binary is the client too, where this host can run it.
    docker cp "$coordinator:/lowdiam" "$scratch/lowdiam" >/dev/null
    "$scratch/lowdiam" --version >/dev/null 2>&1 || rm "$scratch/lowdiam"
    find_server
    wait_for "$NODES nodes to join" has_all_nodes
}

# The published port changes whenever the coordinator's container starts.
find_server() {
    server=http://coordinator:7400
    [[ ! -e "$scratch/lowdiam" ]] || server="http://$(docker port "$coordinator" 7400/tcp)"
}

has_all_nodes() {
    (($(lowdiam jobs nodes --server "$server" 2>/dev/null | wc -l) == NODES))
}

# Runs the client. It is a background job so that a signal ends the script at once.
lowdiam() {
    local status=0
    if [[ -e "$scratch/lowdiam" ]]; then
        "$scratch/lowdiam" "$@" &
    else
        docker run --rm --no-healthcheck --label "com.docker.compose.project=$project" \
            --network "$network" --user "$(id -u):$(id -g)" --env LOWDIAM_TOKEN --tmpfs /tmp \
            --volume "$root:$root:ro" --volume "$output:$output" --workdir "$root" \
            "$LOWDIAM_IMAGE" "$@" &
    fi
    client_job=$!
    wait "$client_job" || status=$?
    client_job=
    return "$status"
}

# Lists the project's containers, volumes or networks.
owned() {
    docker "$@" --quiet --filter "label=com.docker.compose.project=$project"
}

remove_cluster() {
    local id name
    rm -rf "$output/logs"
    for id in $(owned ps --all); do
        mkdir -p "$output/logs"
        name="$(docker inspect --format '{{.Name}}' "$id")"
        docker logs "$id" >"$output/logs/${name#/"$project"?}.log" 2>&1
    done
    for id in $(owned ps --all); do docker rm --force "$id"; done
    for id in $(owned volume ls); do docker volume rm "$id"; done
    for id in $(owned network ls); do docker network rm "$id"; done
    [[ -z "$(docker images --quiet "$LOWDIAM_IMAGE")" ]] || docker rmi "$LOWDIAM_IMAGE"
}

stop_cluster() {
    [[ -z "$client_job" ]] || kill "$client_job" 2>/dev/null
    say "removing the cluster"
    shielded remove_cluster >/dev/null
    [[ -z "$scratch" ]] || rm -rf "$scratch"
}
