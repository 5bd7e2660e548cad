#include "read/structure/columns.hpp"

#include "read/units.hpp"
#include "read/values/cell.hpp"

#include <charconv>
#include <cmath>

namespace latewood::cli::reading {
namespace {

bool names_strength(std::string_view name) {
    std::string key = match_key(without_unit(name));
    std::erase_if(key, [](char byte) { return byte == '_' || byte == ',' || byte == '.'; });
    return is_among(key, " mor uts ucs fm ft fc ft0 fc0 ") ||
           holds_any(key, {"strength", "rupture", "festigkeit", "sistance", "resisten", "sterkte",
                           "llfasthet", "styrke", "lujuus", "wytrzyma", "pevnost", "прочност",
                           "強度", "强度"});
}

/// The median of a column's first values, if these are measurements and no running numbers.
std::optional<double> typical_value(const grid& rows, std::size_t column) {
    constexpr std::size_t enough_rows = 200;
    std::vector<double> values;
    std::size_t texts = 0;
    std::size_t steps_of_one = 0;
    for (std::size_t row = 0; row < (std::min)(rows.rows().size(), enough_rows); ++row) {
        const std::string_view text = rows.cell(row, column);
        if (!is_measure(text)) {
            texts += is_missing(text, {}) ? 0U : 1U;
            continue;
        }
        const double value = value_in(text);
        steps_of_one += !values.empty() && value == values.back() + 1 ? 1U : 0U;
        values.push_back(std::isfinite(value) ? std::abs(value) : 0);
    }
    if (values.size() <= texts || 2 * steps_of_one > values.size()) {
        return std::nullopt;
    }
    std::ranges::sort(values);
    return values[values.size() / 2];
}

/// More columns than this are not searched for strengths.
constexpr std::size_t most_searched = 100;

}  // namespace

std::optional<std::size_t> column_numbered(std::string_view which, std::size_t count) {
    std::size_t number = 0;
    if (const std::string_view digits = trim(which); is_digits(digits)) {
        std::from_chars(digits.data(), digits.data() + digits.size(), number);
    }
    return number >= 1 && number <= count ? std::optional(number - 1) : std::nullopt;
}

std::vector<std::size_t> columns_named(const std::vector<std::string>& names,
                                       std::string_view name) {
    const std::string key = match_key(name);
    std::vector<std::size_t> found;
    // First as written, then in any case and spacing, then also without the unit.
    for (int leniency = 0; leniency < 3 && found.empty() && !key.empty(); ++leniency) {
        for (std::size_t i = 0; i < names.size(); ++i) {
            const std::string_view own = leniency == 2 ? without_unit(names[i]) : names[i];
            if (leniency == 0 ? own == trim(name) : match_key(own) == key) {
                found.push_back(i);
            }
        }
    }
    return found;
}

std::vector<std::size_t> columns_named(const layout& form, std::string_view name) {
    std::vector<std::size_t> found = columns_named(form.names, name);
    for (const std::vector<std::string>& row : form.further) {
        if (found.empty() && !is_digits(trim(name))) {
            found = columns_named(row, name);
        }
    }
    return found;
}

std::optional<std::size_t> find_column(const std::vector<std::string>& names, std::size_t count,
                                       std::string_view which) {
    const std::vector<std::size_t> named = columns_named(names, which);
    return named.empty() ? column_numbered(which, count) : named.front();
}

std::optional<std::size_t> find_column(const layout& form, const grid& rows,
                                       std::string_view which) {
    const std::vector<std::size_t> named = columns_named(form, which);
    return named.empty() ? column_numbered(which, (std::max)(form.names.size(), rows.width()))
                         : named.front();
}

bool is_measured(const layout& form, const grid& rows, const read_options& options,
                 std::size_t column) {
    return std::ranges::any_of(options.measured, [&](const std::string& name) {
        return find_column(form, rows, name) == column;
    });
}

bool are_running_numbers(std::vector<double> numbers) {
    numbers.erase(std::ranges::unique(numbers).begin(), numbers.end());
    std::size_t steps_of_one = 0;
    for (std::size_t i = 1; i < numbers.size(); ++i) {
        steps_of_one += numbers[i] == numbers[i - 1] + 1 ? 1U : 0U;
    }
    return 2 * steps_of_one > numbers.size() ||
           (!numbers.empty() && (std::ranges::min)(numbers) == 1 &&
            (std::ranges::max)(numbers) <= static_cast<double>(numbers.size()));
}

std::vector<std::size_t> likely_strengths(const layout& form, const grid& rows) {
    std::vector<std::size_t> measured;
    std::vector<std::size_t> named;
    std::vector<double> sizes;
    for (std::size_t column = 0; column < (std::min)(rows.width(), most_searched); ++column) {
        if (const auto size = typical_value(rows, column)) {
            measured.push_back(column);
            sizes.push_back(*size);
            if (column < form.names.size() && names_strength(form.names[column])) {
                named.push_back(column);
            }
        }
    }
    if (!named.empty()) {
        return named.size() == 1 ? named : std::vector<std::size_t>();
    }
    constexpr double alike_ratio = 2;  // of the strongest grade to the weakest
    const bool are_alike =
        sizes.size() == 1 || (!sizes.empty() && measured.size() + 1 >= rows.width() &&
                              (std::ranges::max)(sizes) < alike_ratio * (std::ranges::min)(sizes));
    return are_alike ? measured : std::vector<std::size_t>();
}

std::size_t key_column(const layout& form, const grid& rows, const read_options& options) {
    if (const auto wanted = options.wanted.empty()
                                ? std::nullopt
                                : find_column(form, rows, options.wanted.front())) {
        return *wanted;
    }
    if (const std::vector<std::size_t> likely = likely_strengths(form, rows); !likely.empty()) {
        return likely.front();
    }
    for (std::size_t column = (std::min)(rows.width(), most_searched); column-- > 0;) {
        if (typical_value(rows, column)) {
            return column;
        }
    }
    return 0;
}

}  // namespace latewood::cli::reading
