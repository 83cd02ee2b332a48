demog_diff <- function(a, b, tolerance = NULL) {
  folders <- lapply(list(a, b), function(x) {
    full_path(if (inherits(x, "demog_result")) x$folder else x)
  })
  rows <- tempfile(fileext = ".csv")
  said <- tempfile()
  on.exit(unlink(c(rows, said)))
  arguments <- c(
    "diff", unlist(folders), "--csv", rows,
    if (!is.null(tolerance)) as_flag("tolerance", tolerance)
  )
  status <- system2(demog_program(), shQuote(arguments),
    stdout = said, stderr = said
  )
  summary <- readLines(said, encoding = "UTF-8", warn = FALSE)

  # 1 means only that they differ.
  if (status > 1) {
    fail(paste(sub("^error: ", "", summary), collapse = "\n"), status = status)
  }
  differences <- read_table(rows, 14)
  for (column in c("before", "after", "difference")) {
    differences[[column]] <- suppressWarnings(as.numeric(differences[[column]]))
  }
  structure(
    list(agree = status == 0, summary = summary, differences = differences),
    class = "demog_diff"
  )
}

print.demog_diff <- function(x, ...) {
  writeLines(x$summary)
  invisible(x)
}
