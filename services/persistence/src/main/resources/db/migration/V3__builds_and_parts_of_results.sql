-- A released migration never changes. Add V4__... instead.
-- No stored row is read or rewritten, and the statements of formats 1 and 2 still work on this schema.

alter table scenario
  add build      text not null default '',           -- of the engine that computes its open batches
  add next_build text;                               -- of a worker that has declined some of them

-- The pieces of a result that is too long for one Kafka record, until all are here.
create table result_part (
  scenario        text collate "C" not null,
  point           bigint not null,
  digest          text not null,                     -- of the whole line
  part            integer not null,
  failed          integer not null,                  -- these two add up over the parts
  trajectory_rows bigint not null,
  bytes           bytea not null,
  primary key (scenario, point, digest, part)
);
