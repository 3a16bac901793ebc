\name{read_run}
\alias{read_run}
\alias{results}
\alias{strobe_run}
\title{The results of a run}
\description{
\code{read_run()} reads the output folder of an earlier run, whether R, Python or the command made
it. \code{results()} gives each point's whole result, with the nested lists that the table leaves
out.
}
\usage{
read_run(folder)

results(run)
}
\arguments{
\item{folder}{A run's output folder.}
\item{run}{The result of \code{\link{run}()} or \code{read_run()}.}
}
\value{
\code{results()} returns a list with an element for each point. \code{read_run()} returns a list of
class \code{strobe_run}, with these elements:
\item{table}{A data frame with a row for each point, and the columns of \file{results.csv}.}
\item{trajectory}{A data frame of the states over time: \code{point}, \code{t}, \code{event} and
  the species.}
\item{samples}{A data frame of the values of a bifurcation diagram, one in each row: \code{point},
  the swept values as the table names them, \code{species} and \code{value}. It has no rows without
  the analysis \code{attractor}.}
\item{estimates}{A data frame of the unknowns of a fit, one in each row: \code{point}, the swept
  values, \code{group} (\code{NA} for a shared unknown), \code{unknown}, \code{estimate}, its standard
  \code{error}, and the ends \code{low} and \code{high} of its 95\% interval. It has no rows without
  the analysis \code{fit}.}
\item{draws}{A data frame of the joint draws of a fit, one in each row, with a column for each
  unknown. In a sweep, \code{point} and the swept values come first.}
\item{verdict}{The findings in words, a sentence each.}
\item{folder}{Where the output files are.}
}
\examples{
\dontrun{
earlier <- read_run("strobe-out/kim-baek-figure-6")
head(earlier$samples)
results(earlier)[[1]]$attractor$kind
}
}
