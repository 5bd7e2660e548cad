# Prints the seconds for one Weibull fit, and its shape. Arguments: the file, and how many of its
# first 400 strengths are kept uncensored.
library(survival)
arguments <- commandArgs(trailingOnly = TRUE)
kept <- as.integer(arguments[2])
ordered <- sort(read.csv(arguments[1], nrows = 400)$MOR)
data <- Surv(pmin(ordered, ordered[kept]), seq_along(ordered) <= kept)
fit <- function() survreg(data ~ 1, dist = "weibull")
seconds <- replicate(9, system.time(for (i in 1:100) fit())[["elapsed"]] / 100)
cat(format(c(median(seconds), 1 / fit()$scale), digits = 12), "\n")
