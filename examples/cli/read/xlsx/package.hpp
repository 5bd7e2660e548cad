#pragma once

/// \file
/// A zip archive of XML parts, as Office Open XML (ECMA-376) has them.

#include <cstdint>
#include <functional>
#include <map>
#include <memory>
#include <string>
#include <string_view>

struct zip;

namespace latewood::cli::reading {

/// A start tag. Names are without their namespace's prefix.
struct xml_tag {
    std::string_view name;
    const char** attributes;

    /// An attribute's value, which is empty if there is none.
    [[nodiscard]] std::string_view operator[](std::string_view attribute) const;

    /// Whether an attribute is "1" or "true".
    [[nodiscard]] bool is_set(std::string_view attribute) const;
};

/// What to do with the elements of a part.
struct xml_handlers {
    /// Returns false to stop reading.
    std::function<bool(const xml_tag&)> open;
    /// Gets the name, and the text since the last tag.
    std::function<void(std::string_view, std::string_view)> close = {};
};

/// Reads parts as streams, so that none is ever unpacked whole. Every fault is an `input_error`.
class package {
public:
    /// Refuses an archive that would unpack past the limit. The bytes must outlive the object.
    explicit package(std::string_view bytes);

    /// Whether there is a part of this name, in any case.
    [[nodiscard]] bool has(const std::string& part) const;

    /// Reads a part, which must exist.
    void read(const std::string& part, const xml_handlers& handlers);

private:
    std::unique_ptr<::zip, void (*)(::zip*)> archive_;
    std::map<std::string, std::uint64_t> entries_;  ///< Their indices, by the keys of their names.
    std::uint64_t unpacked_ = 0;
};

/// The name of a part with slashes, where some programs for Windows write backslashes.
[[nodiscard]] std::string with_slashes(std::string_view name);

/// Refuses a workbook that breaks its format's rules.
[[noreturn]] void refuse_damage(std::string_view cause);

/// Refuses a workbook if this many bytes are past the limit.
void require_unpacked_size(std::uint64_t bytes);

}  // namespace latewood::cli::reading
