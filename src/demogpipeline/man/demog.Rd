\name{demog_adjust}
\alias{demog_adjust}
\alias{demog_run}
\alias{demog_stage}
\alias{demog_read}
\alias{demog_program}
\title{Run DemogPipeline}
\description{
  \code{demog_adjust} evaluates and adjusts census tables in the recommended
  way. \code{demog_run} runs a pipeline file, and \code{demog_stage} one stage.
  \code{demog_read} reads a stored result.

  \code{demog_program} gives the path of the program: the option
  \code{demog.program}, or the variable \env{DEMOG}, or else \code{demog} on
  the \env{PATH} or among .NET's global tools.
}
\usage{
demog_adjust(x, ..., out = tempfile("demog-"))
demog_run(pipeline, set = list(), input = NULL, out = tempfile("demog-"))
demog_stage(x, stage, ..., measure = "population", series = list(),
            out = tempfile("demog-"))
demog_read(folder)
demog_program()
}
\arguments{
  \item{x}{A data frame or paths of files, in any layout that demog reads; or
    a result, which stands for the series that it recommends.}
  \item{...}{Flags of \code{demog adjust}, or options of the stage, with
    \code{_} for \code{-}. A set of keys is a named list.}
  \item{out}{The output folder.}
  \item{pipeline}{The path of a YAML file.}
  \item{set}{A named list of values to change, as by \code{--set}.}
  \item{input}{A data frame or paths, in place of the pipeline's first input.}
  \item{stage}{A name that \code{demog stages} lists.}
  \item{measure}{What the numbers of \code{x} are.}
  \item{series}{A named list of further tables. Each is a population, unless
    its name or its attribute \code{measure} is another measure, such as
    \code{deaths}.}
  \item{folder}{The output folder of a run.}
}
\value{
  A list of the data frames \code{populations}, \code{indicators} and
  \code{problems}, with \code{events} and \code{life_tables} where they were
  made, and the \code{folder}. The columns that name a census are text.
}
\section{Conditions}{
  An error has the class \code{demog_error}, and a warning
  \code{demog_warning}, with its rows in \code{problems}. A census that fails
  while others succeed is a warning of the class \code{demog_census_failed}.
}
\examples{
\dontrun{
result <- demog_adjust("census.xlsx")
subset(result$populations, series == "adjusted")
}
}
