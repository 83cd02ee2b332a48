tables <- c("populations", "indicators", "events", "life-tables", "problems")

# The number of each table's own columns. Those before them name the census.
own_columns <- c(5, 9, 6, 12, 5)
whole_numbers <- c("age_from", "age_to", "line")
numbers <- c(
  "population", "value", "nmx", "nqx", "nax", "lx", "ndx", "nLx", "Tx", "ex"
)

demog_read <- function(folder) {
  files <- file.path(folder, paste0(tables, ".csv"))
  if (!file.exists(file.path(folder, "manifest.json"))) {
    fail(paste("There is no result of demog in", folder))
  }
  if (!file.exists(files[1])) {
    fail(paste(
      "The result in", folder, "has no CSV tables.",
      "Add csv to the pipeline's write.formats."
    ))
  }
  written <- file.exists(files)
  result <- Map(read_table, files[written], own_columns[written])
  names(result) <- sub("-", "_", tables[written], fixed = TRUE)
  structure(c(result, folder = normalizePath(folder)), class = "demog_result")
}

# All is read as text first, so that the code 007 and Namibia's NA are kept.
read_table <- function(file, own) {
  table <- utils::read.csv(file,
    colClasses = "character", na.strings = "", check.names = FALSE,
    encoding = "UTF-8"
  )
  is_own <- seq_along(table) > ncol(table) - own
  table[] <- Map(typed, table, ifelse(is_own, names(table), ""))
  table
}

typed <- function(cells, name) {
  if (name %in% whole_numbers) {
    return(as.integer(cells))
  }
  if (name %in% numbers) {
    return(as.numeric(cells))
  }
  # demog puts an apostrophe before text that a spreadsheet would run.
  sub("^'('*[[:space:]]*[-=+@])", "\\1", cells)
}

print.demog_result <- function(x, ...) {
  cat("A result of demog, in ", x$folder, "\n", sep = "")
  for (name in setdiff(names(x), "folder")) {
    cat(sprintf("  $%-12s %d rows\n", name, nrow(x[[name]])))
  }
  cat("Series:", utils::head(unique(x$populations$series), 12), fill = TRUE)
  invisible(x)
}
