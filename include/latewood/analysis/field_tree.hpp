#pragma once

/// \file
/// An answer's figures by name, from which a front end makes JSON, a table or a dictionary.

#include <latewood/analysis/outcome.hpp>
#include <latewood/core/interval.hpp>

#include <concepts>
#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <variant>
#include <vector>

namespace latewood {

/// A value, a list of trees, or a record of named ones. `fields_of(answer)` gives it, with the keys
/// of the tool's JSON. A figure that is lacking has no value, and its record's `unavailable` has
/// the reason under the same key.
class field_tree {
public:
    /// What a node is.
    enum class form {
        value,   ///< It has a `value()`, which may be empty.
        list,    ///< It has `parts()`.
        record,  ///< It has `parts()`, each with a `key()`.
    };
    /// Nothing, a truth, a count, a number or a text.
    using leaf = std::variant<std::monostate, bool, std::uint64_t, double, std::string>;

    // NOLINTBEGIN(*-explicit-*)
    /// An empty value, list or record.
    field_tree(form kind = form::value) : form_(kind) {}
    /// A truth or a count.
    template <std::unsigned_integral Whole>
    field_tree(Whole value)
        : value_(std::conditional_t<std::same_as<Whole, bool>, bool, std::uint64_t>{value}) {}
    /// A number.
    field_tree(double value) : value_(value) {}
    /// A text.
    field_tree(std::string text) : value_(std::move(text)) {}
    /// A text.
    field_tree(const char* text) : value_(std::string(text)) {}
    /// The list of two ends.
    field_tree(interval ends) : field_tree(std::vector{ends.lower, ends.upper}) {}
    /// A value, or none.
    template <class Value>
    field_tree(const std::optional<Value>& value)
        : field_tree(value ? field_tree(*value) : field_tree()) {}
    /// The list of `describe(item)` for each item.
    template <class Item, class Describe = std::identity>
    field_tree(const std::vector<Item>& items, const Describe& describe = {}) : form_(form::list) {
        for (const Item& item : items) {
            parts_.emplace_back(std::invoke(describe, item));
        }
    }
    // NOLINTEND(*-explicit-*)

    /// What this node is.
    [[nodiscard]] form kind() const { return form_; }
    /// Its value, if it is one.
    [[nodiscard]] const leaf& value() const { return value_; }
    /// Its name in the record that holds it.
    [[nodiscard]] const std::string& key() const { return key_; }
    /// What a list or a record holds, in order.
    [[nodiscard]] const std::vector<field_tree>& parts() const { return parts_; }

    /// The part at a path like "grades.0.allowable", or null if there is none.
    [[nodiscard]] const field_tree* find(std::string_view path) const;

    /// Makes this a record, and gives its part of this name, which is added if it is new.
    field_tree& operator[](std::string_view name);
    /// Makes this a list, and gives a new last part.
    field_tree& append();
    /// Gives a record this part.
    void set(std::string_view name, field_tree part);
    /// Gives it every part of another record.
    void merge(const field_tree& other);
    /// Gives it `describe(*figure)`, or else no value and the reason.
    template <class Figure, class Describe = std::identity>
    void put(std::string_view name, const outcome<Figure>& figure, const Describe& describe = {}) {
        if (figure) {
            set(name, field_tree(std::invoke(describe, *figure)));
        } else {
            put_lack(name, figure.reason());
        }
    }
    /// Gives it no value under this name, and the reason.
    void put_lack(std::string_view name, const std::string& reason);

private:
    form form_ = form::value;
    leaf value_;
    std::string key_;
    std::vector<field_tree> parts_;
};

}  // namespace latewood

#ifndef LATEWOOD_SEPARATE_COMPILATION
#include <latewood/analysis/detail/questions/field_tree.ipp>
#endif
