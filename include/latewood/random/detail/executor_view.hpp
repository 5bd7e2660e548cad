#pragma once

/// \file
/// Any executor without its type, for the code that is compiled once.

#include <latewood/detail/function_ref.hpp>
#include <latewood/random/executors.hpp>

#include <array>
#include <cstddef>
#include <cstring>
#include <span>
#include <type_traits>
#include <vector>

namespace latewood::detail {

/// It is an executor itself. The one that it refers to must outlive it.
class executor_view {
public:
    template <executor Executor>
    executor_view(const Executor& where)  // NOLINT(*-explicit-*)
        : where_(&where), concurrency_(where.concurrency()), fill_(&fill_on<Executor>),
          run_on_all_(&run_on<Executor>) {}

    [[nodiscard]] std::size_t concurrency() const { return concurrency_; }

    template <class Result, class Task>
    void fill(std::span<Result> results, const Task& task) const {
        static_assert(sizeof(Result) <= largest_parcel && std::is_trivially_copyable_v<Result>);
        fill_(where_, results.data(), results.size(), sizeof(Result), [&](std::size_t i, void* to) {
            const Result result = task(i);
            std::memcpy(to, &result, sizeof result);
        });
    }

    void run_on_all(function_ref<void()> action) const { run_on_all_(where_, action); }

private:
    using byte_task = function_ref<void(std::size_t, void* result)>;

    /// An executor needs the size of a result when it is compiled, so each travels in one of these.
    static constexpr std::size_t small_parcel = 64;
    static constexpr std::size_t large_parcel = 2176;
    static constexpr std::size_t largest_parcel = 10'304;

    template <std::size_t Size, class Executor>
    static void fill_by(const Executor& where, std::byte* results, std::size_t count,
                        std::size_t size, byte_task task) {
        std::vector<std::array<std::byte, Size>> parcels(count);
        where.fill(std::span(parcels), [task](std::size_t i) {
            std::array<std::byte, Size> parcel{};
            task(i, parcel.data());
            return parcel;
        });
        for (std::size_t i = 0; i < count; ++i) {
            std::memcpy(results + i * size, parcels[i].data(), size);
        }
    }

    template <class Executor>
    static void fill_on(const void* executor, void* results, std::size_t count, std::size_t size,
                        byte_task task) {
        const Executor& where = *static_cast<const Executor*>(executor);
        auto* const bytes = static_cast<std::byte*>(results);
        if constexpr (requires { run_each(where, count, [](std::size_t) {}); }) {
            run_each(where, count, [&](std::size_t i) { task(i, bytes + i * size); });  // in place
        } else if (size <= small_parcel) {
            fill_by<small_parcel>(where, bytes, count, size, task);
        } else if (size <= large_parcel) {
            fill_by<large_parcel>(where, bytes, count, size, task);
        } else {
            fill_by<largest_parcel>(where, bytes, count, size, task);
        }
    }

    template <class Executor>
    static void run_on(const void* executor, function_ref<void()> action) {
        const Executor& where = *static_cast<const Executor*>(executor);
        if constexpr (requires { where.run_on_all(action); }) {
            where.run_on_all(action);
        } else {
            action();
        }
    }

    const void* where_;
    std::size_t concurrency_;
    void (*fill_)(const void*, void*, std::size_t, std::size_t, byte_task);
    void (*run_on_all_)(const void*, function_ref<void()>);
};

}  // namespace latewood::detail

#ifndef LATEWOOD_SEPARATE_COMPILATION
#include <latewood/random/detail/executor_view.ipp>
#endif
