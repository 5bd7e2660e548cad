#pragma once

/// \file
/// What an answer says of a grade's lots.

#include <latewood/analysis/detail/caution.ipp>
#include <latewood/analysis/field_tree.hpp>
#include <latewood/analysis/grade_summary.hpp>
#include <latewood/analysis/reported_lots.hpp>
#include <latewood/analysis/test_data.hpp>

namespace latewood::detail::questions {

inline bool has_lots(const test_data& data) {
    return !data.lot.empty() || !data.weight.empty();
}

/// A lot that stands apart on the strong side can only lower a limit, so it gets no caution. That
/// on too few lots comes with a grade's summary, and is added only for a sample that has none.
inline reported::lots lots_in(const censored_sample& sample, const test_data& data,
                              std::vector<caution>& cautions, bool unsummarised = false) {
    if (unsummarised) {
        add_lot_cautions(sample, false, cautions);
    }
    reported::lots found{summarise_lots(sample)};
    for (const lot_summary::outlier& lot : found.apart) {
        const std::string& name = found.names_apart.emplace_back(data.lots[lot.lot]);
        if (constexpr double sure = 0.01; lot.mean < lot.others && lot.p_value < sure) {
            cautions.push_back({caution::cause::lot_apart,
                                "the lot " + name + " stands apart, with a mean strength of " +
                                    rough_text(lot.mean) + " where the others have " +
                                    rough_text(lot.others) +
                                    ". It counts in every figure. Find the cause, since there may "
                                    "be more such lots than the sample shows",
                                {{"mean", lot.mean},
                                 {"others", lot.others},
                                 {"pieces", static_cast<double>(lot.pieces)}}});
        }
    }
    return found;
}

inline field_tree lot_fields(const reported::lots& lots) {
    field_tree to;
    to.set("count", lots.count);
    to.put("variance_share", lots.variance_share);
    to.set("effective_pieces", lots.effective_pieces);
    to.put("normal_limit", lots.normal_limit);
    to.set("apart", field_tree::form::list);
    for (std::size_t i = 0; i < lots.apart.size(); ++i) {
        field_tree& one = to["apart"].append();
        one.set("name", lots.names_apart[i]);
        one.set("n", lots.apart[i].pieces);
        one.set("mean", lots.apart[i].mean);
        one.set("others", lots.apart[i].others);
        one.set("p_value", lots.apart[i].p_value);
    }
    return to;
}

}  // namespace latewood::detail::questions
