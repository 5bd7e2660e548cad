#pragma once

#include <latewood/inference/detail/tail/record.hpp>
#include <latewood/inference/detail/tail/spliced_record.ipp>
#include <latewood/inference/detail/tail/tail.ipp>
#include <latewood/sample/heaped_maximum.hpp>

namespace latewood::detail {

LATEWOOD_CORE std::shared_ptr<const tail_model> maximum_of_record(const censored_sample& record,
                                                                  double years, double fraction) {
    require(years >= 1 && years <= 1e6, "the number of years", years, "lie between 1 and 1e6");
    const record_split<> data(sample_parts(record).singles, fraction);
    const auto made = std::make_shared<tabulated_tail<spliced_record<>>>(data, years);
    made->failures = static_cast<std::size_t>(data.mirrored.failures);
    made->censoring_point = data.threshold;
    made->warning =
        heap_of(record).pieces > 0 ? inference_warning::heaped_maximum : data.mirrored.warning;
    return made;
}

}  // namespace latewood::detail
