\name{demog_diff}
\alias{demog_diff}
\alias{demog_tabulate}
\alias{plot.demog_result}
\title{Compare, Tabulate and Plot Results}
\description{
  \code{demog_diff} says why and where two results differ.
  \code{demog_tabulate} counts the people in named ranges of ages.
  \code{plot} draws the series of one census by age.
}
\usage{
demog_diff(a, b, tolerance = NULL)
demog_tabulate(x, ..., series = NULL, out = tempfile("demog-"))
\method{plot}{demog_result}(x, census = 1, series = NULL, ...)
}
\arguments{
  \item{a, b}{Results, or their folders.}
  \item{tolerance}{The largest change that is no difference, as a share.}
  \item{x}{A result. \code{demog_tabulate} also takes a data frame or paths.}
  \item{...}{Named ranges, each with its ages or a list of \code{ages} and
    \code{sex}. For \code{plot}, arguments of the frame, such as \code{main}.}
  \item{series}{Names of the result's series. Default: the one recommended,
    and for \code{plot} the reported one too.}
  \item{out}{The output folder.}
  \item{census}{Its number, or its identity values joined by spaces.}
}
\value{
  \code{demog_diff} gives a list of \code{agree}, the \code{summary} in words
  and the data frame \code{differences}. \code{demog_tabulate} gives rows of
  indicators. \code{plot} gives the points drawn, invisibly.
}
\examples{
\dontrun{
result <- demog_adjust("census.csv", method = "classical")
plot(result)
demog_tabulate(result, school = "6-12", voters = "18+")
demog_diff(result, demog_adjust("census.csv"))
}
}
