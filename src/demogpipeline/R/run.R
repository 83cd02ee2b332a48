demog_adjust <- function(x, ..., out = tempfile("demog-")) {
  flags <- named(list(...))
  x <- as_input(x)
  if (is.data.frame(x)) {
    x <- write_table(x)
    flags$decimal <- "point"
  }
  arguments <- unlist(Map(as_flag, names(flags), flags), use.names = FALSE)
  call_demog(c("adjust", full_path(x), arguments), out)
}

demog_run <- function(pipeline, set = list(), input = NULL,
                      out = tempfile("demog-")) {
  input <- as_input(input)
  if (is.data.frame(input)) {
    input <- write_table(input)
    set[["load.1.decimal"]] <- "point"
  }
  if (length(set) > 0 && !all(nzchar(names2(set)))) {
    fail("Every value in `set` needs a name.")
  }
  changes <- sprintf("--set=%s=%s", names(set), vapply(set, as_yaml, ""))
  inputs <- if (!is.null(input)) c("--input", full_path(input))
  call_demog(c("run", full_path(pipeline), changes, inputs), out)
}

demog_stage <- function(x, stage, ..., measure = "population", series = list(),
                        out = tempfile("demog-")) {
  measures <- c("births", "deaths", "children", "migrants", "rates")
  others <- Map(function(table, name) {
    usual <- if (name %in% measures) name else "population"
    load_entry(table, name, c(attr(table, "measure"), usual)[1])
  }, series, names2(series))
  pipeline <- list(
    name = stage,
    load = c(list(load_entry(x, "reported", measure)), unname(others)),
    stages = list(c(list(use = stage), named(list(...)))),
    write = list(report = FALSE)
  )

  # Paths in the options are relative to the pipeline file, so they are given
  # again from the command line, where they are relative to the working folder.
  file <- tempfile("stage-", fileext = ".yaml")
  on.exit(unlink(file))
  write_text(as_yaml(pipeline), file)
  demog_run(file, list(stages = pipeline$stages), out = out)
}

demog_tabulate <- function(x, ..., series = NULL, out = tempfile("demog-")) {
  ranges <- list(...)
  if (length(ranges) == 0 || !all(nzchar(names2(ranges)))) {
    fail("Name each range, as in school = \"6-12\".")
  }
  names <- if (inherits(x, "demog_result")) series
  tables <- lapply(if (is.null(names)) list(NULL) else names, function(name) {
    rows <- demog_stage(as_input(x, name), "tabulate",
      ranges = ranges, out = out
    )$indicators
    if (inherits(x, "demog_result")) {
      rows$series <- c(name, main_series(x))[1]
    }
    rows
  })
  do.call(rbind, tables)
}

load_entry <- function(x, name, measure) {
  x <- as_input(x)
  if (!is.data.frame(x)) {
    return(list(path = full_path(x), as = name, measure = measure))
  }
  list(path = write_table(x), as = name, measure = measure, decimal = "point")
}

names2 <- function(values) {
  if (is.null(names(values))) rep("", length(values)) else names(values)
}

# R's growth_rate is demog's growth-rate.
named <- function(values) {
  if (!all(nzchar(names2(values)))) {
    fail("Every option needs a name, as in method = \"newton\".")
  }
  names(values) <- gsub("_", "-", names2(values), fixed = TRUE)
  Filter(Negate(is.null), values)
}

as_flag <- function(name, value) {
  if (is.logical(value)) {
    return(if (isTRUE(value)) paste0("--", name))
  }
  if (is.data.frame(value)) {
    value <- write_table(value)
  }
  if (!is.null(names(value))) {
    return(paste0("--", name, "=", as_yaml(value)))
  }
  paste0("--", name, "=", as_text(unlist(value)))
}
