#pragma once

/// \file
/// A reference to any function, by which a template hands its work to code that is compiled once.

#include <latewood/core/config.hpp>

#include <memory>
#include <type_traits>
#include <utility>

namespace latewood::detail {

template <class Signature>
class function_ref;

/// The function must outlive it. It takes a fraction of the compile time of `std::function`.
template <class Result, class... Arguments>
class function_ref<Result(Arguments...)> {
public:
    /// Refers to nothing.
    function_ref() = default;

    template <class F>
        requires(!std::is_same_v<std::remove_cvref_t<F>, function_ref>)
    function_ref(F&& f)  // NOLINT(*-explicit-*)
        : target_(const_cast<std::remove_cvref_t<F>*>(std::addressof(f))),
          call_(&call<std::remove_reference_t<F>>) {}

    explicit operator bool() const { return call_ != nullptr; }

    Result operator()(Arguments... arguments) const {
        return call_(target_, static_cast<Arguments&&>(arguments)...);
    }

private:
    template <class F>
    static Result call(void* target, Arguments... arguments) {
        return static_cast<Result>(
            (*static_cast<F*>(target))(static_cast<Arguments&&>(arguments)...));
    }

    void* target_ = nullptr;
    Result (*call_)(void*, Arguments...) = nullptr;
};

using real_function = function_ref<double(double)>;

}  // namespace latewood::detail
