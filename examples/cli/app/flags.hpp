#pragma once

/// \file
/// The spelling of the options that messages name.

#include "mention.hpp"

#include <algorithm>
#include <string>
#include <string_view>

namespace latewood::cli {

/// The option "last line" with the value 30 is `--last-line 30`.
inline std::string as_flag(std::string_view name, std::string_view value) {
    std::string flag = "--" + std::string(name);
    std::ranges::replace(flag, ' ', '-');
    return value.empty() ? flag : flag.append(" ").append(value);
}

}  // namespace latewood::cli
