#pragma once

/// \file
/// What `latewood report` finds.

#include "commands/commands.hpp"
#include "commands/outcome.hpp"

#include <latewood/analysis/grade_assessment.hpp>
#include <latewood/analysis/tail_verdict.hpp>
#include <latewood/core/interval.hpp>
#include <latewood/distribution/any_distribution.hpp>
#include <latewood/population/joint_model.hpp>

#include <cstddef>
#include <functional>
#include <optional>
#include <string>
#include <vector>

namespace latewood::cli {

/// The members of the assembly whose failure probability is reported.
inline constexpr std::size_t report_members = 7;

/// The confidence of the bounds on a recommended probability. Each is so a 95% limit.
inline constexpr double bounds_level = 0.9;

/// An estimate with its 95% interval.
struct estimate {
    std::string name;
    double value = 0;
    outcome<interval_estimate> confidence = {};
};

/// One test of fit.
struct fit_test {
    std::string name;
    double statistic = 0;
    double p_value = 1;
};

/// The tests of one fit. The first is Anderson and Darling's.
struct fit_test_set {
    std::vector<fit_test> tests;
    std::uint64_t replicates = 0;
    std::uint64_t failed_refits = 0;
    inference_warning warning = inference_warning::none;
};

/// A Weibull distribution by maximum likelihood.
struct weibull_figures {
    std::size_t broken = 0;           ///< The strengths that it rests on; the rest are censored.
    std::vector<estimate> estimates;  ///< The shape, the scale and the 5th percentile.
    double log_likelihood = 0;
    any_distribution model = 0;
    tail_record tail;
    outcome<fit_test_set> tests;
};

/// The fit to the lowest `fraction` of a grade.
struct weibull_row {
    double fraction = 1;
    outcome<weibull_figures> fit;
};

/// The shape of the last tail fit over that of the full fit, and whether chance explains it.
struct drift_figures {
    double ratio = 1;
    double p_value = 1;
};

/// A lower limit that 95% of pieces exceed, with 75% confidence.
struct limit_figures {
    double limit = 0;
    bool exact = true;  ///< If not, it comes from the profile likelihood or the bootstrap.
};

/// The limit under one model.
struct limit_row {
    std::string key;
    std::string name;
    outcome<limit_figures> found;
};

/// The reference resistance by one choice of data and method.
struct resistance_figures {
    double shape = 0;
    double percentile = 0;
    double cv = 0;
    double approximate_cv = 0;
    double value = 0;
};

/// One such choice.
struct resistance_row {
    std::string data;
    std::string method;
    std::string name;
    std::size_t broken = 0;
    outcome<resistance_figures> found;
};

/// All the choices, and the range of their results.
struct resistance_table {
    std::vector<resistance_row> rows;
    interval range;
};

/// What a candidate model says of a grade.
struct candidate_figures {
    any_distribution model = 0;
    std::optional<double> aic;  ///< Only where the likelihood is that of all the grade's strengths.
    double fifth_percentile = 0;
    outcome<double> member = {};  ///< The probability of breaking at the grade's allowable.
    /// That of a first break among members loaded so, for a model that has stiffness.
    std::optional<outcome<double>> assembly = {};
    outcome<tail_record> held_out = {};
};

/// A candidate model.
struct candidate {
    std::string key;
    std::string name;
    outcome<candidate_figures> found;
};

/// What a set of strengths gives with no model.
struct sample_summary : grade_summary {
    std::size_t sampled = 0;  ///< The pieces in simulated tests and comparisons of models.
};

/// The risk of one member, or of an assembly.
struct risk_figures {
    interval_estimate probability;
    double reliability_index = 0;
    outcome<double> load_factor;   ///< The multiple of the load that meets the target.
    outcome<double> largest_load;  ///< That stress on each member, if the load is fixed.
    double observed = 0;           ///< The tested pieces that broke below a member's load.
    std::size_t pieces = 0;        ///< Those among which they are counted.
    std::vector<caution> cautions;
};

/// A grade under the stated load, or else under its allowable.
struct load_report {
    std::size_t members = 0;
    outcome<risk_figures> member;
    outcome<risk_figures> assembly;
    outcome<risk_figures> equal_shares;  ///< The assembly, if stiffness played no part.
    outcome<double> correlation;  ///< With stiffness. Without it the members take equal shares.
    /// How far below the weakest piece lies the fixed load that is as risky for a member.
    outcome<double> extrapolation;
    outcome<double> mill_run;  ///< A member's probability by the model of the mill run.
};

/// All about one grade.
struct grade_report : sample_summary {
    std::string name;
    grade_assessment assessed;
    outcome<candidate> mill_run_model = outcome<candidate>::because("it needs --stiffness");
    std::optional<outcome<load_report>> under_load;
    bool large = false;                 ///< Whether intervals are Wald's, and not the profile's.
    std::vector<weibull_row> weibulls;  ///< The full fit first.
    outcome<drift_figures> drift;
    std::vector<limit_row> limits;
    outcome<resistance_table> resistances;
    std::vector<candidate> candidates;  ///< Those of the mill run last.
};

/// A fitted model of stiffness and strength together.
struct joint_figures {
    std::vector<estimate> parameters;
    double log_likelihood = 0;
    double aic = 0;
    std::function<double(piece)> log_pdf;
    std::function<std::vector<piece>(std::size_t)> draw;
    std::function<any_distribution(interval)> strength_between;  ///< Of a range of stiffness.
    std::function<double(interval, double)> assembly_between;    ///< At a load on each member.
};

/// A candidate for the mill run.
struct joint_candidate {
    std::string key;
    std::string name;
    outcome<joint_figures> found;
};

/// The Gaussian–Weibull fit to all pieces.
struct mill_fit {
    std::vector<estimate> parameters;  ///< Stiffness mean and sd, correlation, shape and scale.
    double log_likelihood = 0;
    outcome<fit_test_set> stiffness_tests;
    outcome<fit_test_set> strength_tests;
};

/// The machine grade between two values of stiffness.
struct band_report : sample_summary {
    interval limits;
    outcome<double> load;                      ///< The allowable, or else the Gaussian–Weibull's.
    outcome<std::vector<estimate>> uncertain;  ///< The Gaussian–Weibull's figures, with intervals.
    std::vector<candidate> candidates;
};

/// How the grades were sorted from the mill run.
struct class_report {
    std::vector<std::size_t> best_first;  ///< Indices of the grades.
    bool order_given = false;
    std::vector<interval> stiffness_limits;     ///< Of each grade, if stiffness alone sorts them.
    outcome<std::vector<estimate>> appearance;  ///< If not, the unseen variable that does.
};

/// All about the pieces that have a stiffness.
struct mill_report {
    std::size_t pieces = 0;
    std::size_t sampled = 0;
    outcome<mill_fit> fit;
    std::vector<joint_candidate> candidates;
    outcome<band_report> band;
    std::optional<class_report> classes;
};

/// The whole report.
struct report {
    report_request request;
    data_set data;
    std::vector<grade_report> grades;
    std::optional<mill_report> mill;
    bool evidence = false;  ///< Whether all that the short report leaves out was worked out.
    bool random_load = false;
    std::vector<caution> load_cautions = {};
};

}  // namespace latewood::cli
