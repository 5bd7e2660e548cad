#pragma once

/// \file
/// The types of the functions in `distribution/functions.hpp`.

#include <latewood/core/concepts.hpp>
#include <latewood/core/errors.hpp>
#include <latewood/distribution/detail/derived.hpp>

namespace latewood::detail {

LATEWOOD_CORE [[noreturn]] void reject_argument(const char* function, double argument,
                                                const char* rule);

LATEWOOD_CORE [[noreturn]] void reject_result(const char* function, double argument, double result,
                                              const char* rule);

/// Checks the type, the argument and the result of one of the operations in derived.hpp.
template <class Operation>
struct customisation_point {
    template <class D>
    [[nodiscard]] real_t<D> operator()(const D& model, real_t<D> argument) const {
        if constexpr (check_distribution<D>() && distribution<D>) {
            if (!Operation::accepts(argument)) {
                reject_argument(Operation::name, static_cast<double>(argument),
                                Operation::argument_rule);
            }
            const auto result = static_cast<real_t<D>>(Operation::of(model, argument));
            if (!Operation::allows(result)) {
                reject_result(Operation::name, static_cast<double>(argument),
                              static_cast<double>(result), Operation::result_rule);
            }
            return result;
        } else {
            return argument;
        }
    }
};

struct support_point {
    template <class D>
    [[nodiscard]] interval operator()(const D& model) const {
        if constexpr (check_distribution<D>() && distribution<D>) {
            return {static_cast<double>(op::quantile::of(model, real_t<D>{0})),
                    static_cast<double>(op::upper_quantile::of(model, real_t<D>{0}))};
        } else {
            return {};
        }
    }
};

}  // namespace latewood::detail
