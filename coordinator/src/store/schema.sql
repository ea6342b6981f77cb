-- Format version 1. Times are milliseconds since 1970.

CREATE TABLE graphs (
    number       INTEGER PRIMARY KEY AUTOINCREMENT,
    id           TEXT NOT NULL UNIQUE,
    name         TEXT NOT NULL,
    -- What the uploaded file was read as, so that a later release reads it the same. Null for edges.
    format       TEXT,
    vertices     INTEGER NOT NULL,
    edges        INTEGER NOT NULL,
    total_length REAL NOT NULL,
    transient    INTEGER NOT NULL,
    created      INTEGER NOT NULL
);

CREATE TABLE jobs (
    number     INTEGER PRIMARY KEY AUTOINCREMENT,
    id         TEXT NOT NULL UNIQUE,
    key        TEXT UNIQUE,
    -- The graph may be gone once the job has ended.
    graph      TEXT NOT NULL,
    graph_name TEXT NOT NULL,
    -- A lowdiam.v1.SubmitJobRequest.
    request    BLOB NOT NULL,
    -- A lowdiam.v1.JobState. A job that is running stays queued here.
    state      INTEGER NOT NULL,
    error      TEXT NOT NULL DEFAULT '',
    error_code INTEGER NOT NULL DEFAULT 0,
    attempts   INTEGER NOT NULL DEFAULT 0,
    -- The attempts since one last got further than `furthest`.
    strikes    INTEGER NOT NULL DEFAULT 0,
    furthest   INTEGER NOT NULL DEFAULT 0,
    nodes      INTEGER NOT NULL DEFAULT 0,
    created    INTEGER NOT NULL,
    finished   INTEGER,
    report     TEXT
);

CREATE INDEX jobs_by_end ON jobs (finished);
CREATE INDEX jobs_by_graph ON jobs (graph);
