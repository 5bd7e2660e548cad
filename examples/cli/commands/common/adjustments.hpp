#pragma once

/// \file
/// The adjustments for size and moisture, which every command that reads pieces offers.

#include "commands/common/tested_file.hpp"

namespace latewood::cli {

/// The library's rules. Throws `invalid_input` if the options do not go together.
adjustment_rules rules_of(const adjustment_request& request);

/// The source, with the columns of the conditions of test after its own further ones.
source with_conditions(source from);

/// Each piece's conditions of test. `file` was read from `from`, which `with_conditions` gave.
test_conditions conditions_of(tested_file& file, const source& from, const stated_units& stated);

/// The library's adjustment. Where it refuses a piece, the error names the line.
adjusted_tests adjusted_by_line(const data_set& data, const timber_tests& tests,
                                const test_conditions& at, const adjustment_rules& rules);

/// Adjusts the pieces, and their densities, as `from` asks, and says so in the remarks. A piece
/// whose strength cannot be adjusted is left out.
void adjust_pieces(tested_file& file, const source& from, const stated_units& stated);

/// What the factors were for, and by which rule.
field_tree adjustment_fields(const std::vector<applied_factor>& factors);

/// The same in words.
std::string adjustments_in_words(const std::vector<applied_factor>& factors);

/// The same for those that changed strength, or nothing if none did.
std::string strength_adjustment(std::vector<applied_factor> factors);

/// The size for which a result holds: "the size that was tested", unless it was adjusted.
std::string size_in_words(const data_set& data);

/// "EN 384:2016, one source".
std::string origin_in_words(const provenance& origin);

}  // namespace latewood::cli
