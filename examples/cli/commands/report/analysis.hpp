#pragma once

/// \file
/// The steps of a report. Each of the library's large templates is compiled in one of them.

#include "commands/report/report.hpp"

#include <latewood/duration/service_life.hpp>
#include <latewood/inference/goodness_of_fit.hpp>

#include <array>
#include <cstddef>
#include <limits>
#include <vector>

namespace latewood::cli {

/// The open end of a range of stiffness.
inline constexpr double no_limit = std::numeric_limits<double>::infinity();

/// Cross-validation holds out one of this many parts at a time.
inline constexpr std::size_t folds = 5;

/// One fit without each fold, and last the fit to all pieces.
template <class Fit>
using refitted = std::array<outcome<Fit>, folds + 1>;

/// Some pieces, and those of them that the costly steps use.
struct lot {
    specimens all;     ///< In the order of the file.
    specimens sample;  ///< All of them, or of very many a random sample, with folds assigned.
};

/// The pieces outside a fold. For `folds` that is all.
specimens training(const specimens& pieces, std::size_t fold);

/// The figures that need no model.
sample_summary summarise(const lot& pieces, double divisor);

/// How many samples a test of fit simulates, and from what seed. Large ones are fewer.
refits simulations(const settings& how, const lot& pieces);

/// The library's tests of fit as a list.
fit_test_set as_list(const fit_tests& found);

/// The strengths of pieces that must all have broken.
std::vector<double> all_strengths(const specimens& pieces);

/// The sample with all but its lowest `fraction` censored.
censored_sample lowest(const specimens& pieces, double fraction);

/// Adds the Weibull fits, with their intervals and tests.
void fit_weibulls(const lot& pieces, const settings& how, grade_report& grade);

/// Adds the tolerance limits of the models, and the reference resistances.
void find_design_values(const lot& pieces, const report_request& request, grade_report& grade);

/// What a model says of a grade, and how its refits fare on the pieces that they have not seen.
candidate_figures assess(const refitted<any_distribution>& fits, const specimens& sample,
                         const sample_summary& grade, const outcome<double>& load);

/// The candidates that are fitted to a grade's own strengths: all, or the Weibull alone.
std::vector<candidate> own_candidates(const specimens& sample, const sample_summary& grade,
                                      const outcome<double>& load, std::uint64_t seed,
                                      bool weibull_only = false);

/// A kind of joint model, and how to fit it to a mill run or to one machine grade.
struct joint_kind {
    const char* key;
    const char* name;
    joint_figures (*fit)(const specimens&, const report_request&, std::uint64_t seed);
};

/// The candidates for the mill run, the Gaussian–Weibull first.
std::array<joint_kind, 3> joint_kinds();

/// Adds the Gaussian–Weibull fit to all the pieces.
void fit_mill(const lot& pieces, const report_request& request, const settings& how,
              mill_report& mill);

/// The Gaussian–Weibull's 5th percentile in a band, and its failure probabilities at a load, with
/// the intervals that the uncertainty of the fit gives them.
std::vector<estimate> band_uncertainty(const specimens& pieces, const report_request& request,
                                       interval limits, double load);

/// A mill run whose classes are cut from an unseen variable.
struct visual_fit {
    std::vector<estimate> parameters;
    std::vector<any_distribution> best_first;  ///< The strength in each class.
};

/// Fits that model to the pieces of these classes.
visual_fit fit_visual(const specimens& pieces, const std::vector<std::size_t>& best_first);

/// The stress on each member, if one was stated. Over a service life, it is the strength required.
struct member_loading {
    outcome<any_distribution> stress;
    std::optional<service_life> life;
};

/// Reads it from the options.
member_loading loading_of(const report_request& request, const settings& how);

/// The grade's risk under the stated load on each member, or else under its allowable.
load_report assess_load(const grade_report& grade, const specimens& pieces,
                        const report_request& request, const member_loading& stated,
                        std::uint64_t seed);

/// Signs that this load is not a stress on one member in the unit of the grades' strength.
std::vector<caution> doubt_member_load(const std::vector<grade_report>& grades,
                                       const any_distribution& load);

/// The order of the grades, and whether stiffness alone sorts them.
class_report order_classes(const data_set& data, const report_request& request);

}  // namespace latewood::cli
