# Reads a run's files into data frames.

read_run <- function(folder) {
  if (is.na(written_at(require_string(folder, "folder")))) {
    fail(folder, " holds no finished run. Name a run's output folder.")
  }
  table <- read_table(file.path(folder, "results.csv"))
  fits <- read_fits(file.path(folder, "results.jsonl"))
  structure(
    list(
      table = table,
      trajectory = read_trajectory(file.path(folder, "trajectory.csv")),
      samples = read_samples(file.path(folder, "results.jsonl"), table),
      estimates = estimates_of(fits, table),
      draws = draws_of(fits, table),
      verdict = readLines(file.path(folder, "verdict.txt"), encoding = "UTF-8"),
      folder = normalizePath(folder)
    ),
    written = written_at(folder),
    class = "strobe_run"
  )
}

results <- function(run) {
  lines <- readLines(file.path(unchanged_folder(run), "results.jsonl"), encoding = "UTF-8")
  lapply(lines, jsonlite::parse_json, simplifyVector = TRUE)
}

# When the run in a folder was finished, or NA. run.json is written last.
written_at <- function(folder) {
  as.numeric(file.mtime(file.path(folder, "run.json")))
}

# Refuses files that would not belong to the run's tables.
unchanged_folder <- function(run) {
  if (!inherits(run, "strobe_run")) {
    refuse("`run` must be the result of run() or read_run().")
  }
  if (!identical(written_at(run$folder), attr(run, "written"))) {
    fail(
      "The files of this run in ", run$folder, " have been replaced or removed. ",
      "To keep them, give each run a folder of its own with `out`."
    )
  }
  run$folder
}

read_csv <- function(file, classes) {
  utils::read.csv(
    file,
    colClasses = classes, na.strings = "", check.names = FALSE, encoding = "UTF-8"
  )
}

read_table <- function(file) {
  table <- read_csv(file, "character")
  is_text <- names(table) == "error" | startsWith(names(table), "labels.")
  table[] <- Map(typed_column, table, is_text)
  table
}

# Left to itself, read.csv would take a species called F for FALSE, and one called Inf for a number.
typed_column <- function(cells, is_text) {
  given <- cells[!is.na(cells)]
  if (!is_text && all(grepl("^(TRUE|FALSE|-?[0-9.]+([eE][-+]?[0-9]+)?)$", given, perl = TRUE))) {
    return(utils::type.convert(cells, as.is = TRUE))
  }
  # Drops the apostrophe that keeps a spreadsheet from taking text for a formula.
  gsub("((?:^|;)[ \"]*)'(?=[-=+@])", "\\1", cells, perl = TRUE)
}

read_trajectory <- function(file) {
  columns <- length(strsplit(readLines(file, n = 1), ",", fixed = TRUE, useBytes = TRUE)[[1]])
  read_csv(file, c("integer", "numeric", "character", rep("numeric", columns - 3)))
}

# From results.jsonl, because the table may lack room for all samples.
read_samples <- function(file, table) {
  lines <- readLines(file, encoding = "UTF-8")
  rows <- grep("\"samples\"", lines, fixed = TRUE)
  samples <- lapply(lines[rows], function(line) {
    jsonlite::parse_json(line)[["attractor"]][["samples"]]
  })
  counts <- lapply(samples, lengths)
  values <- unlist(unlist(samples, recursive = FALSE, use.names = FALSE), recursive = FALSE)
  long <- swept_columns(table, rep(rows, vapply(counts, sum, 0)))
  long$species <- rep(as.character(unlist(lapply(samples, names))), as.integer(unlist(counts)))
  long$value <- numbers(values)
  list2DF(long)
}

# The point and its swept values, for each of some rows of the table.
swept_columns <- function(table, rows) {
  lapply(table[grep("^(point$|parameters\\.|labels\\.)", names(table))], `[`, rows)
}

# A list of numbers as a vector, with NA for JSON's null.
numbers <- function(values) {
  values[lengths(values) == 0] <- NA
  as.numeric(unlist(values))
}
