# Writes the two files beside it: simulated pieces, and what R's survival package makes of them.
library(survival)
set.seed(1)
n <- 150
lot <- rep(1:15, each = 10)
pieces <- data.frame(lot, MOE = round(rnorm(n, 11, 2) + rnorm(15)[lot], 2),
                     knot = round(pmax(0, rnorm(n, 20, 15))), species = sample(0:2, n, TRUE),
                     weight = sample(1:4, n, TRUE))
pieces$MOR <- with(pieces, round(exp(3.2 + 0.08 * MOE - 0.005 * knot + 0.05 * species +
  rnorm(15, 0, 0.06)[lot] + (0.1 + 0.002 * knot) * log(rexp(n))), 2))
write.csv(pieces, "simulated-pieces.csv", row.names = FALSE, quote = FALSE)

tight <- survreg.control(rel.tolerance = 1e-13, maxiter = 100)
rows <- list()
keep <- function(case, estimate, variance, log_likelihood) {
  rows[[case]] <<- data.frame(case, estimate, standard_error = sqrt(diag(variance)), log_likelihood)
}
keep_fit <- function(case, fit, factor = 1) {
  keep(case, c(coef(fit), log(fit$scale)), factor * vcov(fit), fit$loglik[2])
}
on_all <- function(y, dist = "weibull") {
  survreg(y ~ MOE + knot + factor(species), pieces, dist = dist, control = tight)
}
MOR <- pieces$MOR
proofed <- Surv(pmin(MOR, 55), MOR <= 55)
keep_fit("weibull", on_all(Surv(MOR)))
keep_fit("proof load", on_all(proofed))
keep_fit("lowest 40", on_all(Surv(pmin(MOR, sort(MOR)[40]), MOR <= sort(MOR)[40])))
keep_fit("lognormal", on_all(proofed, "lognormal"))
keep_fit("normal", on_all(proofed, "gaussian"))
keep_fit("log-logistic", on_all(proofed, "loglogistic"))
low <- 10 * ceiling(MOR / 10) - 10
keep_fit("ranges", on_all(Surv(ifelse(low < 40, NA, low), pmax(low + 10, 40), type = "interval2")))
keep_fit("lots", survreg(Surv(MOR) ~ MOE + knot + factor(species), pieces, cluster = lot,
                         control = tight), 15 / 14)

# With weights, survreg's own robust variance leaves them out of the pieces' influences.
share <- pieces$weight / mean(pieces$weight)
fit <- survreg(Surv(MOR) ~ MOE + knot + factor(species), pieces, weights = share, control = tight)
influence <- residuals(fit, "dfbeta", weighted = TRUE)
keep("weights", c(coef(fit), log(fit$scale)), n / (n - 1) * crossprod(influence), fit$loglik[2])

# A scale for each stratum, turned into the first and the differences from it.
fit <- survreg(proofed ~ factor(species) + strata(species), pieces, control = tight)
map <- diag(6)
map[5:6, 4] <- -1
keep("strata", map %*% c(coef(fit), log(fit$scale)), map %*% vcov(fit) %*% t(map), fit$loglik[2])

# survreg has no spread that follows a number, so this one is from a general search.
x <- cbind(1, pieces$MOE, pieces$knot)
loss <- function(b) -sum(dweibull(MOR, exp(-x %*% b[4:6]), exp(x %*% b[1:3]), log = TRUE))
steps <- list(parscale = rep(c(1, 0.1, 0.03), 2), ndeps = rep(1e-5, 6), reltol = 1e-15, maxit = 999)
best <- optim(c(3.2, 0.08, -0.005, -2, 0, 0), loss, method = "BFGS", control = steps)
keep("varying spread", best$par, solve(optimHess(best$par, loss, control = steps)), -best$value)
write.csv(format(do.call(rbind, rows), digits = 11, trim = TRUE, justify = "none"), "survreg.csv",
          row.names = FALSE, quote = FALSE)
