#pragma once

/// \file
/// The private part of `reliability/systems.hpp`.

#include <latewood/reliability/detail/variables.hpp>
#include <latewood/reliability/limit_state_model.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <span>
#include <tuple>
#include <utility>

namespace latewood::detail {

/// The least margin of some functions, or the greatest. A NaN of any part is that of the whole.
template <bool Series, class... Parts>
class system_of {
    static_assert(!(limit_state_model<Parts> || ...),
                  "latewood: the parts of a system are functions, which share their variables: "
                  "limit_state{series_system{f, g}, variables...}");

public:
    static constexpr bool fails_with_any_part = Series;

    explicit system_of(Parts... parts) : parts_(std::move(parts)...) {
        for_each_part([&](const auto& /*part*/) { ++size_; });
        require(size_ > 0, "the number of a system's parts", size_, "be at least 1");
    }

    [[nodiscard]] std::size_t size() const { return size_; }

    /// The parts' margins go into `of_parts`, as far as it reaches.
    template <std::size_t Count>
    [[nodiscard]] double margin(std::span<const double, Count> values,
                                std::span<double> of_parts) const {
        double whole = Series ? infinity : -infinity;
        std::size_t j = 0;
        for_each_part([&](const auto& part) {
            const double own = margin_of(part, values);
            if (std::isnan(own) || (Series ? own < whole : own > whole)) {
                whole = own;
            }
            if (j < of_parts.size()) {
                of_parts[j++] = own;
            }
        });
        return whole;
    }

private:
    template <class Part, class Visit>
    static void visit_part(const Part& part, const Visit& visit) {
        if constexpr (std::ranges::range<const Part>) {
            for (const auto& each : part) {
                visit(each);
            }
        } else {
            visit(part);
        }
    }

    template <class Visit>
    void for_each_part(const Visit& visit) const {
        std::apply([&](const auto&... part) { (visit_part(part, visit), ...); }, parts_);
    }

    std::tuple<Parts...> parts_;
    std::size_t size_ = 0;
};

}  // namespace latewood::detail
