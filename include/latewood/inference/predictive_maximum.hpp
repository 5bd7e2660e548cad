#pragma once

/// \file
/// The greatest load of the years to come, given a record of yearly maxima.

#include <latewood/inference/confidence.hpp>
#include <latewood/inference/detail/tail/from_tail_model.hpp>
#include <latewood/inference/detail/tail/record.hpp>
#include <latewood/inference/predictive_tail.hpp>

#include <cstddef>

namespace latewood {

/// The distribution of the greatest load in some years: a Gumbel fit to the worst years of a
/// record, averaged over all the locations and scales that they allow. Below those years it follows
/// the record, and years without any load give it an atom at 0. It is a load like any other.
///
/// What the record leaves unknown is the same in every year. So give the number of years here: a
/// `maximum_of` one year's distribution takes them as independent, and overstates the load.
class predictive_maximum : public detail::from_tail_model {
public:
    /// `record` has each year's greatest load, 0 if there was none. Leave out the years that were
    /// not measured. `years` lies between 1 and a million, and `fraction` is the share of the
    /// record that the Gumbel rests on. Throws `no_estimate` unless that holds three years with a
    /// load, which takes a record of ten.
    template <value_range Values>
    explicit predictive_maximum(const Values& record, double years = 1,
                                double fraction = predictive_tail::usual_fraction)
        : from_tail_model(detail::maximum_of_record(detail::as_sample(record), years, fraction)) {}

    /// The number of years that the Gumbel part rests on.
    [[nodiscard]] std::size_t worst_years() const { return parts_of(*this).failures; }
    /// Where the Gumbel part begins: the least load of those years, or 0 if they are all that had
    /// any and are fewer than the fraction.
    [[nodiscard]] double threshold() const { return parts_of(*this).censoring_point; }
};

/// Bounds on the true probability that the greatest load is at most some level. From the threshold
/// up they are exact for a Gumbel tail; below it they come from the count of years.
[[nodiscard]] LATEWOOD_PUBLIC interval_estimate confidence_interval(const predictive_maximum& load,
                                                                    probability_below what,
                                                                    const confidence& wanted = {});

/// Bounds on a true quantile. That at 0.98 of one year is the load with a return period of 50
/// years.
[[nodiscard]] LATEWOOD_PUBLIC interval_estimate confidence_interval(const predictive_maximum& load,
                                                                    quantile_at what,
                                                                    const confidence& wanted = {});

}  // namespace latewood

#ifndef LATEWOOD_SEPARATE_COMPILATION
#include <latewood/inference/detail/predictive_maximum.ipp>
#endif
