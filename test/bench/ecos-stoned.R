# Fits StoNED's cost function to a CSV file with one input, by Gauss-Newton steps that ECOS solves on all of Afriat's
# inequalities. Prints the sum of squares and ECOS's own seconds.
suppressMessages({
  library(ECOSolveR)
  library(Matrix)
})
data <- read.csv(commandArgs(trailingOnly = TRUE)[1], check.names = FALSE)
scaled <- function(role) {
  amounts <- as.matrix(data[startsWith(names(data), role)])
  sweep(amounts, 2, colMeans(amounts), "/")
}
points <- cbind(scaled("output:"), 1) / c(scaled("input:"))
count <- nrow(points)
width <- ncol(points)

# The unknowns are the residuals' norm, each unit's fitted over observed cost, and each unit's plane.
heights <- cbind(0, -kronecker(rep(1, count), Diagonal(count)), kronecker(Diagonal(count), points))
own <- (seq_len(count) - 1) * count + seq_len(count)
unknowns <- Diagonal(ncol(heights))
slopes <- unknowns[1 + count + which(seq_len(count * width) %% width != 0), ]
linear <- rbind(heights[-own, ], -slopes)

ratios <- rep(1, count)
seconds <- 0
repeat {
  cone <- -Diagonal(x = 1 / c(1, ratios)) %*% unknowns[1:(count + 1), ]
  solved <- ECOS_csolve(
    c = unknowns[1, ], G = drop0(rbind(linear, cone)), h = c(rep(0, nrow(linear) + 1), log(ratios) - 1),
    dims = list(l = nrow(linear), q = count + 1L, e = 0L), A = drop0(heights[own, ]), b = rep(0, count),
    control = ecos.control(maxit = 200L)
  )
  seconds <- seconds + solved$timing[["runtime"]]
  before <- ratios
  ratios <- pmax(solved$x[1 + seq_len(count)], before / 2)
  if (max(abs(log(ratios / before))) < 2e-5) break
}
cat(format(sum(log(ratios)^2), digits = 12), ",", seconds, "\n", sep = "")
