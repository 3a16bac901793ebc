-- A released migration never changes. Add V5__... instead.
-- No stored row is rewritten.

-- In the order in which a running replica takes them, so that neither waits for the other in a circle.
lock table scenario, progress, sweep_table;

alter table scenario add bytes bigint;               -- what it takes up, measured soon after its end
create index scenario_unmeasured on scenario (serial) where bytes is null and deleted is null;
create index scenario_unremoved on scenario (serial) where deleted is not null and definition <> '';

alter table progress
  add threads integer not null default 0,            -- of the worker that this counter belongs to
  add heard   timestamptz not null default now();

alter table sweep_table add warnings text not null default '[]';  -- of its scenario, as JSON
