# Turns a scenario and its overrides into the command's arguments and standard input.

# Systems limit the length of a command, so a larger data frame is handed over as a file.
longest_argument <- 8000

encode <- function(scenario, set) {
  if (length(set) > 0 && !is_named(set)) {
    refuse("Every value in `set` needs its path as its name, as in list(parameters.mu = 2).")
  }
  overrides <- vapply(seq_along(set), function(i) override(names(set)[i], set[[i]]), "")
  if (is.list(scenario)) {
    list(arguments = c(overrides, "-"), text = to_json(scenario, NULL))
  } else if (!is.character(scenario) || length(scenario) == 0 || anyNA(scenario)) {
    refuse("`scenario` must be a file's path, a list, or YAML text of more than one line.")
  } else if (length(scenario) > 1 || grepl("\n", scenario, fixed = TRUE)) {
    list(arguments = c(overrides, "-"), text = scenario)
  } else {
    list(arguments = c(overrides, "--", path.expand(scenario)), text = "")
  }
}

override <- function(path, value) {
  text <- to_json(value, path)
  if (is.data.frame(value) && nchar(text) > longest_argument) {
    file <- tempfile("strobe-", fileext = ".csv")
    value[] <- lapply(value, function(column) {
      if (is.numeric(column)) all_digits(column) else column
    })
    utils::write.csv(value, file, row.names = FALSE, na = "", fileEncoding = "UTF-8")
    text <- to_json(file, path)
  }
  paste0("--set=", path, "=", text)
}

is_named <- function(value) {
  !is.null(names(value)) && all(nzchar(names(value)))
}

# Not jsonlite::toJSON, which rounds numbers, drops a vector's names and lets NA through.
to_json <- function(value, path) {
  if (is.null(value)) {
    return("null")
  }
  if (is.data.frame(value)) {
    return(json_table(value, path))
  }
  items <- json_items(value, path)
  if (is_named(value)) {
    paste0("{", paste(json_strings(names(value)), items, sep = ":", collapse = ","), "}")
  } else if (any(nzchar(names(value)))) {
    refuse(place(path), ": some values have names and others do not. Name all or none.")
  } else if (is.list(value) || length(value) != 1 || inherits(value, "AsIs")) {
    paste0("[", paste(items, collapse = ","), "]")
  } else {
    items
  }
}

# A missing value is an empty cell, as a count that was not made.
json_table <- function(table, path) {
  columns <- vapply(seq_along(table), function(i) {
    column <- table[[i]]
    given <- !is.na(column)
    cells <- rep("null", length(column))
    cells[given] <- json_items(if (all(given)) column else column[given], c(path, names(table)[i]))
    paste0("[", paste(cells, collapse = ","), "]")
  }, "")
  paste0("{", paste(json_strings(names(table)), columns, sep = ":", collapse = ","), "}")
}

json_items <- function(value, path) {
  if (!is.list(value)) {
    return(json_values(value, path))
  }
  keys <- if (is_named(value)) names(value) else seq_along(value) - 1
  vapply(seq_along(value), function(i) to_json(value[[i]], c(path, keys[i])), "")
}

json_values <- function(values, path) {
  if (!is.atomic(values) || is.complex(values) || length(dim(values)) > 1) {
    refuse(
      place(path), ": a ", class(values)[1], " cannot be used. ",
      "Give numbers, strings, lists or a data frame."
    )
  }
  if (anyNA(values) || any(is.infinite(values))) {
    refuse(place(path), ": a value is missing or infinite. Give a value.")
  }
  if (is.logical(values)) {
    tolower(values)
  } else if (is.numeric(values)) {
    all_digits(values)
  } else {
    json_strings(as.character(values))
  }
}

all_digits <- function(values) {
  short <- sprintf("%.15g", values)
  ifelse(as.numeric(replace(short, is.na(values), NA)) == values, short, sprintf("%.17g", values))
}

json_strings <- function(strings) {
  quoted <- function(string) as.character(jsonlite::toJSON(string, auto_unbox = TRUE))
  distinct <- unique(strings)
  vapply(distinct, quoted, "", USE.NAMES = FALSE)[match(strings, distinct)]
}

place <- function(path) {
  if (is.null(path)) "The scenario" else paste(path, collapse = ".")
}
