# Usage: median-peers.R FUNCTION FILE DIMENSION SECONDS. Prints a line for each tolerance: least seconds, then the point.
words <- commandArgs(trailingOnly = TRUE)
solve <- getExportedValue("pcaPP", words[1])
points <- matrix(readBin(words[2], "double", file.size(words[2]) / 8), ncol = as.integer(words[3]), byrow = TRUE)

for (tolerance in c(1e-4, 1e-6, 1e-8)) {
  times <- c()
  while (length(times) < 2 || sum(times) < as.numeric(words[4])) {
    began <- unclass(Sys.time())
    point <- solve(points, tol = tolerance)$par
    times <- c(times, unclass(Sys.time()) - began)
  }
  cat(sprintf("%.17g", c(min(times), point)), "\n")
}
