# Numbers keep every digit, and a decimal point whatever the locale.
as_text <- function(values) {
  if (!is.numeric(values)) {
    return(enc2utf8(as.character(values)))
  }
  values <- as.double(values)
  short <- sprintf("%.15g", values)
  is_exact <- suppressWarnings(as.numeric(short)) == values
  ifelse(is_exact, short, sprintf("%.17g", values))
}

as_yaml <- function(value) {
  if (is.data.frame(value)) {
    return(as_yaml(write_table(value)))
  }
  if (!is.null(names(value))) {
    items <- vapply(value, as_yaml, "")
    pairs <- paste0(quoted(names(value)), ": ", items, collapse = ", ")
    return(paste0("{", pairs, "}"))
  }
  if (is.list(value) || length(value) != 1) {
    items <- vapply(value, as_yaml, "")
    return(paste0("[", paste(items, collapse = ", "), "]"))
  }
  if (is.na(value)) {
    fail("An option is NA. Give it a value, or leave it out.")
  }
  if (is.logical(value)) {
    return(tolower(value))
  }
  if (is.numeric(value)) as_text(value) else quoted(as_text(value))
}

quoted <- function(text) {
  escaped <- gsub("([\"\\\\])", "\\\\\\1", text)
  paste0("\"", gsub("\n", "\\n", escaped, fixed = TRUE), "\"")
}

# A table with no identity is named after its file, so that is always the same.
write_table <- function(table) {
  cells <- function(column) {
    text <- as_text(column)
    if (!is.numeric(column)) {
      text <- paste0("\"", gsub("\"", "\"\"", text, fixed = TRUE), "\"")
    }
    ifelse(is.na(column), "", text)
  }
  folder <- tempfile("table-")
  dir.create(folder)
  file <- file.path(folder, "census.csv")
  rows <- do.call(paste, c(unname(lapply(table, cells)), sep = ","))
  write_text(c(paste(cells(names(table)), collapse = ","), rows), file)
  file
}

write_text <- function(lines, file) {
  writeLines(enc2utf8(lines), file, useBytes = TRUE)
}
