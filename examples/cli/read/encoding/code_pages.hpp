#pragma once

/// \file
/// Legacy code pages, by way of the system's own converter.

#include <optional>
#include <string>
#include <string_view>

namespace latewood::cli::reading {

/// The number that Windows gives to a code page with a name like windows-1250, cp852, iso-8859-2 or
/// shift-jis. It is 0 for any other name.
[[nodiscard]] unsigned code_page_named(std::string_view name);

/// The name of a code page, as a user gives it.
[[nodiscard]] std::string name_of_code_page(unsigned page);

/// The text as UTF-8, unless the page lacks one of its bytes or the system lacks the page.
[[nodiscard]] std::optional<std::string> from_code_page(std::string_view bytes, unsigned page);

}  // namespace latewood::cli::reading
