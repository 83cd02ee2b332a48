demog_program <- function() {
  named <- getOption("demog.program", Sys.getenv("DEMOG"))
  home <- Sys.getenv("USERPROFILE", Sys.getenv("HOME"))
  global_tool <- file.path(home, ".dotnet", "tools", c("demog", "demog.exe"))
  places <- if (nzchar(named)) named else c(Sys.which("demog"), global_tool)
  found <- places[file.exists(places) & !dir.exists(places)]
  if (length(found) == 0) {
    fail(paste0(
      "The program demog was not found",
      if (nzchar(named)) paste(" at", named),
      ". In a checkout of DemogPipeline, run\n",
      "  dotnet pack\n",
      "  dotnet tool install --global DemogPipeline.Cli --source artifacts\n",
      "or give its path with options(demog.program = ...)."
    ), "demog_not_found")
  }
  normalizePath(found[[1]])
}

fail <- function(message, class = NULL, ...) {
  stop(errorCondition(message, ..., class = c(class, "demog_error")))
}

# system2() starts a shell, so every argument is quoted whole.
call_demog <- function(arguments, out) {
  log <- tempfile()
  on.exit(unlink(log))
  out <- full_path(out)
  arguments <- c(arguments, "--out", out, "--quiet")
  status <- system2(demog_program(), shQuote(arguments),
    stdout = FALSE, stderr = log
  )
  said <- readLines(log, encoding = "UTF-8", warn = FALSE)
  said <- paste(sub("^error: ", "", said), collapse = "\n")

  # 1 means that some censuses failed, and the others were written.
  if (status > 1) {
    fail(said, status = status)
  }
  result <- demog_read(out)
  if (status == 1 && nrow(result$populations) + nrow(result$indicators) == 0) {
    fail(said, status = status, problems = result$problems)
  }
  signal_problems(result$problems)
  result
}

# One warning for each distinct message, with the rows that have it.
signal_problems <- function(problems, most = 10) {
  problems <- problems[problems$severity != "note", ]
  problems <- problems[order(problems$severity != "error"), ]
  messages <- unique(problems$message)
  for (message in utils::head(messages, most)) {
    rows <- problems[problems$message == message, ]
    identity <- unlist(rows[1, seq_len(ncol(rows) - 5)])
    census <- paste(identity[!is.na(identity)], collapse = ", ")
    failed <- rows$severity[1] == "error"
    warning(warningCondition(
      paste0(
        census, if (nrow(rows) > 1) paste(" and", nrow(rows) - 1, "more"),
        if (failed) " failed", if (nzchar(census)) ": ", message
      ),
      problems = rows,
      class = c(if (failed) "demog_census_failed", "demog_warning")
    ))
  }
  if (length(messages) > most) {
    warning(warningCondition(
      paste(length(messages) - most, "more are in the result's problems."),
      problems = problems, class = "demog_warning"
    ))
  }
}

# A full path cannot be taken for a flag.
full_path <- function(path) {
  path <- path.expand(path)
  is_full <- grepl("^([/\\\\]|[A-Za-z]:)", path)
  ifelse(is_full, path, file.path(getwd(), path))
}
