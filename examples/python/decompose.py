"""Splits a networkx graph into clusters on a lowdiam coordinator, with stock grpcio.

    pip install -r examples/python/requirements.txt
    python examples/python/decompose.py --server 127.0.0.1:7400 --diameter 12

It prints a line for each cluster: its centre, a tab, and its vertices.
LOWDIAM_TOKEN holds the cluster's token, and LOWDIAM_TLS_CA turns on TLS.
"""

import argparse
import csv
import io
import os
import sys
import uuid
from collections.abc import Iterator
from itertools import islice
from pathlib import Path
from typing import Any

import grpc
import networkx as nx

# grpcio-tools compiles the API at run time, and looks for it on Python's path.
sys.path.append(str(Path(__file__).resolve().parents[2] / "proto"))
api: Any
services: Any
api, services = grpc.protos_and_services("lowdiam/v1/lowdiam.proto")

Metadata = list[tuple[str, str]]

# Keeps a message far below gRPC's limit of 4 MiB.
ITEMS_PER_MESSAGE = 10_000


def upload(graph: "nx.Graph[str]") -> Iterator[Any]:
    """The messages that upload `graph`, with each edge's `weight` as its length."""
    part = api.UploadGraphRequest
    yield part(header=api.UploadHeader(name=graph.name, transient=True))
    ids = map(str, graph)
    while some_ids := list(islice(ids, ITEMS_PER_MESSAGE)):
        yield part(vertices=api.Vertices(ids=some_ids))
    edges = (
        api.Edge(source=str(source), target=str(target), length=data.get("weight"))
        for source, target, data in graph.edges(data=True)
    )
    while some_edges := list(islice(edges, ITEMS_PER_MESSAGE)):
        yield part(edges=api.Edges(edges=some_edges))
    yield part(end=api.UploadEnd())


def decompose(
    channel: grpc.Channel, metadata: Metadata, graph: "nx.Graph[str]", diameter: str
) -> dict[str, list[str]]:
    """The vertices of each cluster, by its centre."""
    lowdiam = services.LowdiamStub(channel)
    request = api.SubmitJobRequest(
        graph_id=lowdiam.UploadGraph(upload(graph), metadata=metadata).id,
        idempotency_key=str(uuid.uuid4()),
        decompose=api.Decompose(diameter=diameter),
    )
    job = lowdiam.SubmitJob(request, metadata=metadata)

    for news in lowdiam.WatchJob(api.WatchJobRequest(job_id=job.id), metadata=metadata):
        for phase in news.phases:
            print(f"{phase.name}: {phase.costs.rounds} rounds", file=sys.stderr)

    # If the job has failed, so does this call, with the cause.
    parts = lowdiam.GetResult(api.GetResultRequest(job_id=job.id), metadata=metadata)
    table = b"".join(part.table_bytes for part in parts).decode()
    clusters: dict[str, list[str]] = {}
    for row in csv.DictReader(io.StringIO(table), delimiter="\t"):
        clusters.setdefault(row["cluster"], []).append(row["vertex"])
    return clusters


def connect(server: str) -> grpc.Channel:
    """A channel to `server`, with TLS if LOWDIAM_TLS_CA names a certificate to trust."""
    if authority := os.environ.get("LOWDIAM_TLS_CA"):
        credentials = grpc.ssl_channel_credentials(Path(authority).read_bytes())
        return grpc.secure_channel(server, credentials)
    return grpc.insecure_channel(server)


def main() -> None:
    parser = argparse.ArgumentParser(description="Cluster the cast of Les Misérables.")
    parser.add_argument("--server", default="127.0.0.1:7400", metavar="HOST:PORT")
    parser.add_argument("--diameter", default="12", metavar="D")
    arguments = parser.parse_args()

    token = os.environ.get("LOWDIAM_TOKEN", "").strip()
    metadata = [("authorization", f"Bearer {token}")] if token else []
    graph = nx.les_miserables_graph()
    try:
        with connect(arguments.server) as channel:
            clusters = decompose(channel, metadata, graph, arguments.diameter)
    except grpc.RpcError as error:
        sys.exit(f"error: {error.code().name}: {error.details()}")
    for centre, vertices in clusters.items():
        print(centre, " ".join(vertices), sep="\t")


if __name__ == "__main__":
    main()
