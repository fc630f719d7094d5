# Times RcppML's nmf(A, 2) at the loosest tolerance that reaches a given error.
# Arguments: a MatrixMarket file, "sparse" or "dense", and the error to reach.
# Prints the median seconds and the tolerance, or NA twice if no tolerance reaches the error.
suppressMessages({
  library(Matrix)
  library(RcppML)
})
arguments <- commandArgs(trailingOnly = TRUE)
A <- as(as(readMM(arguments[1]), "generalMatrix"), "CsparseMatrix")
given <- if (arguments[2] == "dense") as.matrix(A) else A

fit <- function(tolerance, seed) {
  nmf(given, 2, tol = tolerance, maxit = 1000, verbose = FALSE, seed = seed)
}

error <- function(model) {
  left <- model$w %*% diag(model$d)
  cross <- sum(left * (A %*% t(model$h)))
  sqrt(sum(A@x^2) - 2 * cross + sum(crossprod(left) * tcrossprod(model$h)))
}

seconds <- function(tolerance, seed) {
  times <- c()
  while (length(times) < 3 || sum(times) < 0.4) {
    began <- Sys.time()
    fit(tolerance, seed)
    times <- c(times, as.numeric(Sys.time() - began, units = "secs"))
  }
  median(times)
}

# Its start is random, so each of five seeds gets its own loosest tolerance. A seed that ends in a
# worse minimum is left out, which favours RcppML.
found <- sapply(1:5, function(seed) {
  for (tolerance in 10^-(2:12)) {
    if (isTRUE(error(fit(tolerance, seed)) <= as.numeric(arguments[3]))) {
      return(c(seconds(tolerance, seed), tolerance))
    }
  }
  c(NA, NA)
})
cat(apply(found, 1, median, na.rm = TRUE))
