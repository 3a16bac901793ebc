# Nothing changes, so the Poisson estimate of each site's start is the mean of its counts.
constant <- list(start = "2025-05-01", model = list(equations = c(x = "0")), initial = c(x = 1))

test_that("counts with a gap give estimates, and draws that predict", {
  needs_command()
  counts <- data.frame(
    date = as.Date("2025-05-01") + 1:3,
    site = factor(rep(c("007", "NA b"), each = 3)),
    x = c(3, 5, NA, 18, 20, 22)
  )
  fit <- run(c(constant, list(analyses = list(fit = list(
    table = counts, by = "site", likelihood = "poisson", starts = 2,
    vary = list(initial.x = c(0.1, 100)), separate = "initial.x"
  )))))

  expect_identical(fit$estimates$group, c("007", "NA b"))
  expect_equal(fit$estimates$estimate, c(4, 20), tolerance = 1e-4)
  expect_equal(fit$estimates$error, sqrt(c(2, 20 / 3)), tolerance = 1e-2)
  expect_true(with(fit$estimates, all(low < estimate & estimate < high)))
  expect_named(fit$draws, c("initial.x (007)", "initial.x (NA b)"))

  draws <- data.frame(initial.x = fit$draws[[2]])
  predicted <- run(constant, set = list(run.until = 1, analyses.risk.draws = draws))
  expect_equal(predicted$table$risk.final.x.mean, mean(draws$initial.x), tolerance = 1e-9)
})

test_that("what a fit lacks is missing, and a sweep keeps its points apart", {
  withr::local_dir(withr::local_tempdir())
  writeLines(c("point,parameters.K", "0,10", "1,20", "2,30"), "results.csv")
  writeLines(c(
    '{"point":0,"fit":{"best":{"r":1},"errors":{"r":null}}}',
    '{"point":1,"fit":{"error":"It failed."}}',
    '{"point":2,"fit":{"best":{"r":2},"intervals":{"r":[1.5,null]},"draws":{"r":[2,3]}}}'
  ), "results.jsonl")
  writeLines("point,t,event,x", "trajectory.csv")
  file.create("verdict.txt", "run.json")
  result <- read_run(".")

  expect_identical(result$estimates, data.frame(
    point = c(0L, 2L), parameters.K = c(10L, 30L), group = NA_character_, unknown = "r",
    estimate = c(1, 2), error = NA_real_, low = c(NA, 1.5), high = NA_real_
  ))
  expect_identical(result$draws, data.frame(point = 2L, parameters.K = 30L, r = c(2, 3)))
})

test_that("without a fit there are no rows", {
  expect_identical(finished()$estimates$estimate, numeric())
  expect_identical(finished()$draws, data.frame())
})
