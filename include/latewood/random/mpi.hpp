#pragma once

/// \file
/// An executor for clusters. Only this header needs MPI, and no other includes it.

#include <latewood/random/executors.hpp>

#include <mpi.h>

#include <climits>
#include <cstddef>
#include <cstdint>
#include <exception>
#include <span>
#include <stdexcept>
#include <string>
#include <type_traits>
#include <vector>

namespace latewood {

/// Shares tasks among the ranks of a communicator. Every rank makes the same call with the same
/// arguments, and every rank gets the serial result, bit for bit, if all run the same build and C
/// library on like processors. Do not mix unlike ones: each rank repeats the steps between batches
/// for itself, so ranks that round differently can go different ways.
class mpi {
public:
    /// Uses the caller's communicator, for collective calls only. The caller starts and ends MPI.
    /// An intercommunicator is refused: its collective calls exchange data between two groups.
    explicit mpi(MPI_Comm communicator) : communicator_(communicator) {
        int started = 0;
        int ended = 0;
        MPI_Initialized(&started);
        MPI_Finalized(&ended);
        if (started == 0 || ended != 0 || communicator == MPI_COMM_NULL) {
            throw invalid_input(
                "the MPI executor needs a communicator that is not null, between MPI_Init and "
                "MPI_Finalize");
        }
        int joins_two_groups = 0;
        check(MPI_Comm_test_inter(communicator_, &joins_two_groups));
        if (joins_two_groups != 0) {
            throw invalid_input(
                "the MPI executor cannot use an intercommunicator: join its two groups with "
                "MPI_Intercomm_merge first");
        }
        check(MPI_Comm_rank(communicator_, &rank_));
        check(MPI_Comm_size(communicator_, &ranks_));
    }

    /// The number of ranks.
    [[nodiscard]] std::size_t concurrency() const { return static_cast<std::size_t>(ranks_); }

    /// Sets `results[i] = task(i)` on every rank. If a task throws, every rank does.
    template <class Result, class Task>
    void fill(std::span<Result> results, const Task& task) const {
        static_assert(std::is_trivially_copyable_v<Result>,
                      "latewood: results travel between ranks as bytes");
        detail::require(results.size_bytes() <= INT_MAX, "the size of a round's results",
                        results.size_bytes(), "be below 2 GiB");
        const auto start = [&](int rank) {
            return results.size() * static_cast<std::size_t>(rank) / concurrency();
        };
        std::uint64_t failed = results.size();
        std::exception_ptr failure;
        for (std::size_t i = start(rank_); i < start(rank_ + 1) && !failure; ++i) {
            try {
                results[i] = task(i);
            } catch (...) {
                failure = std::current_exception();
                failed = i;
            }
        }
        std::uint64_t first_failed = 0;
        check(MPI_Allreduce(&failed, &first_failed, 1, MPI_UINT64_T, MPI_MIN, communicator_));
        if (first_failed < results.size()) {
            if (first_failed == failed) {
                std::rethrow_exception(failure);
            }
            // An exception cannot be sent, but the same task should raise the same one here.
            static_cast<void>(task(static_cast<std::size_t>(first_failed)));
            throw std::runtime_error("a task failed on another MPI rank");
        }
        std::vector<int> offsets;
        std::vector<int> sizes;
        for (int rank = 0; rank < ranks_; ++rank) {
            offsets.push_back(static_cast<int>(start(rank) * sizeof(Result)));
            sizes.push_back(static_cast<int>((start(rank + 1) - start(rank)) * sizeof(Result)));
        }
        check(MPI_Allgatherv(MPI_IN_PLACE, 0, MPI_DATATYPE_NULL, results.data(), sizes.data(),
                             offsets.data(), MPI_BYTE, communicator_));
    }

    /// Calls `action()` on every rank. If it throws on any, every rank throws: that rank its own
    /// exception, and the others `std::runtime_error`.
    template <class Action>
    void run_on_all(const Action& action) const {
        std::exception_ptr failure;
        try {
            action();
        } catch (...) {
            failure = std::current_exception();
        }
        const int failed = failure ? rank_ : ranks_;
        int first_failed = 0;
        check(MPI_Allreduce(&failed, &first_failed, 1, MPI_INT, MPI_MIN, communicator_));
        if (failure) {
            std::rethrow_exception(failure);
        }
        if (first_failed < ranks_) {
            throw std::runtime_error("a callback failed on MPI rank " +
                                     std::to_string(first_failed));
        }
    }

private:
    static void check(int code) {
        if (code != MPI_SUCCESS) {
            throw std::runtime_error("an MPI call failed with code " + std::to_string(code));
        }
    }

    MPI_Comm communicator_;
    int rank_ = 0;
    int ranks_ = 1;
};

}  // namespace latewood
