# Prints the processor seconds for one Weibull regression of a file's pieces, and its
# log-likelihood.
library(survival)
pieces <- read.csv(commandArgs(trailingOnly = TRUE)[1])
fit <- function() survreg(Surv(MOR) ~ MOE + density + knot, pieces, dist = "weibull")
turns <- ceiling(20000 / nrow(pieces))
seconds <- replicate(7, sum(system.time(for (i in 1:turns) fit())[1:2]) / turns)
cat(format(c(median(seconds), fit()$loglik[2]), digits = 12), "\n")
