# The series that the run recommends. A reconstruction that warned may be in
# doubt, so it gives way to the adjusted series.
main_series <- function(result) {
  manifest <- readLines(file.path(result$folder, "manifest.json"), warn = FALSE)
  pattern <- "^ *\"recommend\": \"(.*)\",?$"
  advised <- sub(pattern, "\\1", grep(pattern, manifest, value = TRUE))
  problems <- result$problems
  if (any(problems$stage == "reconstruct" & problems$severity == "warning")) {
    advised <- NULL
  }
  written <- unique(result$populations$series)
  undated <- grep("-[0-9]{4}$", written, value = TRUE, invert = TRUE)
  intersect(c(advised, "adjusted", rev(undated), written), written)[1]
}

identity_of <- function(populations) {
  populations[seq_len(ncol(populations) - 5)]
}

rows_of <- function(result, series) {
  rows <- result$populations[result$populations$series %in% series, ]
  if (nrow(rows) == 0) {
    fail(paste("The result has no population called", series[1]))
  }
  rows
}

# A result stands for one of its series, as a table that demog can read.
as_input <- function(x, series = NULL) {
  if (!inherits(x, "demog_result")) {
    return(x)
  }
  rows <- rows_of(x, c(series, main_series(x))[1])
  age <- paste0(rows$age_from, "-", rows$age_to)
  age[is.na(rows$age_to)] <- paste0(rows$age_from, "+")[is.na(rows$age_to)]
  single <- which(rows$age_from == rows$age_to)
  age[single] <- rows$age_from[single]
  age[is.na(rows$age_from)] <- "unknown"
  cbind(identity_of(rows), sex = rows$sex, age, population = rows$population)
}

plot.demog_result <- function(x, census = 1, series = NULL, ...) {
  if (is.null(series)) {
    series <- unique(c(x$populations$series[1], main_series(x)))
  }
  rows <- rows_of(x, series)
  names <- do.call(paste, unname(identity_of(rows)))
  name <- if (is.numeric(census)) unique(names)[census] else census
  if (!name %in% names) {
    fail(paste0("There is no census ", census, ". The first is ", names[1]))
  }

  # Groups of any width are comparable as people for each year of age.
  rows <- rows[names == name & !is.na(rows$age_to), ]
  rows$age <- (rows$age_from + rows$age_to + 1) / 2
  rows$people <- rows$population / (rows$age_to - rows$age_from + 1)
  shown <- stats::aggregate(people ~ age + series, rows, sum)
  drawn <- intersect(series, shown$series)
  frame <- list(
    x = shown$age, y = shown$people, type = "n", main = name, xlab = "Age",
    ylab = "People for each year of age", ylim = c(0, max(shown$people))
  )
  do.call(graphics::plot, utils::modifyList(frame, list(...)))
  for (i in seq_along(drawn)) {
    own <- shown[shown$series == drawn[i], ]
    graphics::lines(own$age, own$people, col = i)
  }
  graphics::legend("topright", drawn, col = seq_along(drawn), lty = 1)
  invisible(shown)
}
