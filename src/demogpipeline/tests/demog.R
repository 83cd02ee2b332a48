library(demogpipeline)

caught <- function(expression) tryCatch(expression, condition = identity)
people_in <- function(result, name) {
  result$populations$population[result$populations$series == name]
}

local({
  old <- options(demog.program = tempfile())
  on.exit(options(old))
  stopifnot(grepl("dotnet tool install", caught(demog_program())$message))
})

if (inherits(caught(demog_program()), "demog_not_found")) {
  stopifnot("demog is needed in CI" = Sys.getenv("DEMOG") == "")
  quit()
}

# Simulated. Sprague's multipliers sum to a fifth, so flat groups stay flat.
flat <- data.frame(age = c(paste0(0:15 * 5, "-", 0:15 * 5 + 4), "80+"))
flat$population <- 500.125
single <- demog_stage(flat, "split", method = "sprague", as = "single")
stopifnot(
  abs(people_in(single, "single")[1:80] - 100.025) < 1e-9,
  is.integer(single$populations$age_from),
  is.na(tail(single$populations$age_to, 1))
)

# Names come back as they went in, and nothing in a path reaches a shell.
names <- c("NA", "007", "=1+1", "C\u00f4te \"d'Ivoire\", $HOME")
places <- merge(data.frame(place = names), flat)
out <- file.path(tempdir(), "a b; $(touch run) `touch run` 'c'")
adjusted <- suppressWarnings(demog_adjust(places, out = out, formats = "csv"))
stopifnot(
  identical(unique(adjusted$populations$place), names),
  identical(demog_read(out), adjusted),
  !file.exists("run")
)

# A constant death rate m gives a life expectancy of 1 / m.
deaths <- transform(flat, deaths = population * 0.02, population = NULL)
table <- suppressWarnings(
  demog_stage(flat, "life-table", series = list(deaths = deaths))
)
stopifnot(abs(table$life_tables$ex[1] - 50) < 1e-6)

# A pipeline takes a data frame and an assumption.
pipeline <- tempfile(fileext = ".yaml")
writeLines(c(
  "assumptions: { k: 1 }", "load: none.csv",
  "stages: { use: scale, total: { assumption: k } }"
), pipeline)
scaled <- demog_run(pipeline, set = list(k = 17 * 750.25), input = flat)
stopifnot(abs(people_in(scaled, "scale") - 750.25) < 1e-9)

mistake <- caught(demog_stage(flat, "gradute"))
unheard_of <- caught(demog_stage(flat, "scale", total = 1e9))
places$population[1] <- -1
one_failed <- caught(demog_stage(places, "group", width = 10))
all_failed <- caught(demog_stage(places[places$place == "NA", ], "group"))
stopifnot(
  inherits(mistake, "demog_error"), grepl("graduate", mistake$message),
  inherits(unheard_of, "demog_warning"),
  inherits(one_failed, "demog_census_failed"),
  one_failed$problems$place == "NA",
  inherits(all_failed, "demog_error")
)

# Flat groups hold 100.025 people at each age, and a result is an input too.
school <- demog_tabulate(single, school = "6-12", series = "single")
stopifnot(abs(school$value[school$indicator == "people"] - 7 * 100.025) < 1e-6)
again <- demog_stage(single, "group", width = 5)
stopifnot(abs(people_in(again, "group") - 500.125) < 1e-9)

grDevices::pdf(NULL)
drawn <- plot(single)
stopifnot(abs(drawn$people - 100.025) < 1e-9)

doubled <- demog_run(pipeline, set = list(k = 34 * 750.25), input = flat)
changed <- demog_diff(scaled, doubled)
people <- subset(changed$differences, table == "populations")
stopifnot(
  demog_diff(scaled, scaled$folder)$agree, !changed$agree,
  nrow(people) == 17, abs(people$difference - 750.25) < 1e-9
)

# Rates may be a data frame.
census <- merge(data.frame(year = 2000, sex = c("male", "female")), flat)
rates <- data.frame(Time = c(1980, 2000), TFR = 2.1, Q5 = 20)
classical <- suppressWarnings(
  demog_adjust(census, method = "classical", rates = rates)
)
stopifnot("birth-rate" %in% classical$indicators$indicator)
