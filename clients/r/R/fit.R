# The estimates and the draws of a fit, as data frames.

# Each fit, with the row of its point in the run's table.
read_fits <- function(file) {
  lines <- readLines(file, encoding = "UTF-8")
  lapply(grep("\"fit\"", lines, fixed = TRUE), function(row) {
    c(list(row = row), jsonlite::parse_json(lines[row])[["fit"]])
  })
}

estimates_of <- function(fits, table) {
  rows <- unlist(lapply(fits, function(fit) {
    labels <- c(NA_character_, names(fit[["groups"]]))
    unlist(Map(unknowns_of, c(list(fit), fit[["groups"]]), labels, fit$row), recursive = FALSE)
  }), recursive = FALSE, use.names = FALSE)
  column <- function(name) lapply(rows, `[[`, name)
  texts <- lapply(c(group = "group", unknown = "unknown"), function(name) {
    as.character(unlist(column(name)))
  })
  values <- lapply(c(estimate = "estimate", error = "error", low = "low", high = "high"), column)
  list2DF(c(swept_columns(table, numbers(column("row"))), texts, lapply(values, numbers)))
}

unknowns_of <- function(found, group, row) {
  lapply(names(found[["best"]]), function(name) {
    ends <- found[["intervals"]][[name]]
    list(
      row = row, group = group, unknown = name, estimate = found[["best"]][[name]],
      error = found[["errors"]][[name]], low = ends[[1]], high = ends[[2]]
    )
  })
}

draws_of <- function(fits, table) {
  fits <- Filter(function(fit) length(fit[["draws"]]) > 0, fits)
  frames <- lapply(fits, function(fit) {
    draws <- lapply(fit[["draws"]], numbers)
    # Those of a single point are a table of unknowns alone, as the analysis risk takes it.
    swept <- if (nrow(table) > 1) swept_columns(table, rep(fit$row, length(draws[[1]])))
    list2DF(c(swept, draws))
  })
  if (length(frames) == 0) data.frame() else do.call(rbind, frames)
}
