-- A released migration never changes. Add V2__... instead.

create table scenario (
  id            text collate "C" primary key,
  serial        bigint generated always as identity unique,
  key           text,                                -- the idempotency key
  name          text not null,
  state         text not null check (state in ('submitted', 'running', 'completed', 'cancelled', 'failed')),
  announced     boolean not null,                    -- whether the broker has been told of this state
  reason        text,
  points        bigint not null,
  text          bytea,                               -- as it was submitted over HTTP
  definition    text not null,                       -- resolved: Base64 of Zstandard of JSON
  batch_size    integer not null default 0,
  released      bigint not null default 0,           -- batches were asked for up to this point
  attempt       integer not null default 0,
  done          bigint not null default 0,
  failed        bigint not null default 0,
  expected_rows bigint not null default 0,           -- of trajectory, by the results that are stored
  stored_rows   bigint not null default 0,
  advanced      double precision not null default 0, -- the sum over its rows in progress
  heard         bigint not null default 0,           -- counts events, to tell work from silence
  submitted     timestamptz not null default now(),
  ended         timestamptz,
  deleted       timestamptz                          -- the row stays a while, so late repeats start nothing
);
create index scenario_key on scenario (key);
create index scenario_open on scenario (serial) where ended is null or not announced;

-- Each row holds the results of consecutive points.
create table result (
  scenario        text collate "C" not null references scenario on delete cascade,
  first           bigint not null,
  count           integer not null,
  trajectory_rows bigint not null,
  lines           bytea not null,                    -- Zstandard of their lines of results.jsonl
  primary key (scenario, first)
);

create table chunk (
  scenario  text collate "C" not null references scenario on delete cascade,
  point     bigint not null,
  first_row bigint not null,
  rows      integer not null,
  csv       bytea not null,                          -- Zstandard of its rows of trajectory.csv
  primary key (scenario, point, first_row)
);

create table progress (
  scenario text collate "C" not null references scenario on delete cascade,
  batch    bigint not null,
  advanced double precision not null,
  primary key (scenario, batch)
);

-- They are compressed already.
alter table result alter lines set storage external;
alter table chunk alter csv set storage external;
