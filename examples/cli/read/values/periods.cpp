#include "read/values/periods.hpp"

#include "read/text.hpp"
#include "read/values/dates.hpp"
#include "render/format.hpp"

#include <algorithm>
#include <map>

namespace latewood::cli::reading {
namespace {

using time_key = std::vector<double>;

/// A text's whole numbers, and what is left with a # for each.
struct numbered_text {
    time_key numbers;
    std::string form;

    explicit numbered_text(std::string_view text) {
        bool in_number = false;
        for (const char byte : text) {
            if (is_digit(byte) && !in_number) {
                numbers.push_back(0);
                form += '#';
            }
            in_number = is_digit(byte);
            if (in_number) {
                numbers.back() = 10 * numbers.back() + (byte - '0');
            } else {
                form += byte;
            }
        }
        form = match_key(form);
    }
};

struct dated_label {
    moment date;
    std::string rest;  ///< What stands before and after it, such as a shift.
};

/// Mar 2024 and Mar-24 are months, but Mar 24 may be a day. A shift's number before a date is no
/// part of it.
std::optional<moment> date_or_month(std::string_view text, date_order order) {
    const std::size_t space = text.find(' ');
    if (text.empty() ||
        (space <= 2 && is_digits(text.substr(0, space)) && is_digit(text[space + 1]))) {
        return std::nullopt;
    }
    const numbered_text parts(text);
    if (!is_digit(text.front()) && parts.numbers.size() == 1 &&
        (parts.form.ends_with("-#") || parts.numbers.front() > 1000)) {
        auto month = parse_date("1 " + std::string(text), order);
        return month ? std::optional(moment{month->at(0), month->at(1)}) : month;
    }
    return parse_date(text, order);
}

/// The longest run of words in the label that is a date. A month must be the whole label.
std::optional<dated_label> date_within(const std::string& label, date_order order) {
    constexpr std::size_t longest = 80;
    std::vector<std::size_t> edges{0};
    for (std::size_t i = 0; i < label.size() && label.size() <= longest; ++i) {
        const bool is_letter = label[i] >= 'A' && i > 0 && is_digit(label[i - 1]);
        if (i > 0 && (label[i] == ' ' || label[i] == '_' || label[i] == '-' || is_letter)) {
            edges.push_back(i);
        }
    }
    edges.push_back(label.size());
    for (std::size_t words = edges.size() - 1; words > 0; --words) {
        for (std::size_t first = 0; first + words < edges.size(); ++first) {
            const std::size_t start = edges[first];
            const std::size_t end = edges[first + words];
            const std::string part = label.substr(start, end - start);
            const bool whole = part.size() == label.size();
            // The end of a date is no date.
            const bool cut = start > 0 && label[start] == '-' && is_digit(label[start - 1]);
            const auto date =
                cut ? std::nullopt
                    : date_or_month(trim(part.substr(part.starts_with('_') ? 1 : 0)), order);
            if (date && (whole || date->size() > 2)) {
                return dated_label{*date, label.substr(0, start) + label.substr(end)};
            }
        }
    }
    return std::nullopt;
}

/// The keys of the labels up to the first that is no date. Within a date, shifts go by their
/// numbers or letters, and else as the file first has them.
std::vector<time_key> date_keys(const std::vector<std::string>& labels, date_order order) {
    constexpr std::size_t parts_of_a_moment = 6;
    std::vector<time_key> keys;
    std::map<std::string, double> shifts;
    for (const std::string& label : labels) {
        const auto found = date_within(label, order);
        if (!found) {
            break;
        }
        time_key& key = keys.emplace_back(found->date.begin(), found->date.end());
        key.resize(parts_of_a_moment);
        const numbered_text rest(found->rest);
        key.insert(key.end(), rest.numbers.begin(), rest.numbers.end());
        const std::string_view last = trim(found->rest);
        const bool lettered = last.size() == 1 || (last.size() > 1 && last[last.size() - 2] < '0');
        key.push_back(lettered && !rest.form.empty() ? rest.form.back() : 0);
        key.push_back(shifts.try_emplace(rest.form, shifts.size()).first->second);
    }
    return keys;
}

std::vector<std::size_t> places_of(const std::vector<time_key>& keys) {
    std::vector<time_key> sorted = keys;
    std::ranges::sort(sorted);
    sorted.erase(std::ranges::unique(sorted).begin(), sorted.end());
    std::vector<std::size_t> places;
    for (const time_key& key : keys) {
        places.push_back(
            static_cast<std::size_t>(std::ranges::lower_bound(sorted, key) - sorted.begin()));
    }
    return places;
}

/// Nothing if the labels are not all dates.
std::vector<std::size_t> places_by_date(const std::vector<std::string>& labels) {
    const std::vector<time_key> by_day = date_keys(labels, date_order::day_first);
    const std::vector<time_key> by_month = date_keys(labels, date_order::month_first);
    if (by_day.size() < labels.size() || by_month.size() < labels.size()) {
        const std::vector<time_key>& keys = by_day.size() < by_month.size() ? by_month : by_day;
        const auto has_day = [](const std::string& label) {
            const auto found = date_within(label, date_order::day_first);
            return found && found->date.size() > 2;
        };
        if (keys.size() < labels.size() &&
            2 * std::ranges::count_if(labels, has_day) >= std::ssize(labels)) {
            refuse({"the period ", shown(labels[keys.size()]),
                    " is no date, as the others are. Write it like 2024-03-01"});
        }
        return keys.size() < labels.size() ? std::vector<std::size_t>{} : places_of(keys);
    }
    // Where the two readings differ, the file's own order may show which is meant.
    const std::vector<std::size_t> one = places_of(by_day);
    const std::vector<std::size_t> other = places_of(by_month);
    const auto in_order = [](const std::vector<std::size_t>& places) {
        return std::ranges::is_sorted(places) || std::ranges::is_sorted(places, std::greater<>{});
    };
    if (one != other && in_order(one) == in_order(other)) {
        const auto open = std::ranges::mismatch(by_day, by_month).in1 - by_day.begin();
        refuse({"the period ", shown(labels[static_cast<std::size_t>(open)]),
                " may have the day or the month first, and no other date shows which. Write the "
                "dates like 2024-03-01"});
    }
    return in_order(other) ? other : one;
}

/// Nothing unless the labels are numbers, or differ in their numbers alone.
std::vector<std::size_t> places_by_number(const std::vector<std::string>& labels) {
    constexpr interval years{1900, 2200};
    std::vector<time_key> plain;
    std::vector<time_key> keys;
    const std::string form = numbered_text(labels.front()).form;
    bool year_last = true;
    for (const std::string& label : labels) {
        if (const auto number = read_number(label)) {
            plain.push_back({*number});
        }
        if (const numbered_text text(label); text.form == form && !text.numbers.empty()) {
            keys.push_back(text.numbers);
            year_last = year_last && years.contains(text.numbers.back());
        }
    }
    if (keys.size() == labels.size() && year_last) {
        for (time_key& key : keys) {
            std::ranges::rotate(key, key.end() - 1);
        }
        return places_of(keys);
    }
    // As numbers, the months 2024.1 and 2024.10 would be one.
    std::vector<std::size_t> places = places_of(plain);
    const bool distinct =
        plain.size() == labels.size() && std::ranges::count(places, labels.size() - 1) > 0;
    if (!distinct && keys.size() == labels.size()) {
        return places_of(keys);
    }
    places.resize(plain.size() == labels.size() ? places.size() : 0);
    return places;
}

}  // namespace

timeline order_in_time(const std::vector<std::string>& labels) {
    timeline found;
    if (labels.empty()) {
        return found;
    }
    if (found.places = places_by_date(labels); !found.places.empty()) {
        found.by = timeline::basis::dates;
    } else if (found.places = places_by_number(labels); !found.places.empty()) {
        found.by = timeline::basis::numbers;
    }
    while (found.places.size() < labels.size()) {
        found.places.push_back(found.places.size());
    }
    found.names.resize(*std::ranges::max_element(found.places) + 1);
    for (std::size_t i = labels.size(); i-- > 0;) {
        found.names[found.places[i]] = labels[i];
    }
    return found;
}

}  // namespace latewood::cli::reading
