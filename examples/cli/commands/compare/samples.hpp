#pragma once

/// \file
/// The samples of a comparison, from one file or from several.

#include "commands/common/tested_file.hpp"
#include "commands/requests.hpp"

namespace latewood::cli {

/// The samples that are to be compared.
struct compared_samples {
    test_data tests;   ///< Each sample is one of its grades.
    tested_file file;  ///< The file whose titles and units stand for all.
};

/// Reads them. What is told of each file goes into `made`.
compared_samples read_samples(const compare_request& request, const stated_units& units,
                              result& made);

}  // namespace latewood::cli
