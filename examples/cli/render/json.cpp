#include "render/json.hpp"

#include <nlohmann/json.hpp>

#include <concepts>

namespace latewood::cli {
namespace {

using json = nlohmann::ordered_json;

json as_json(const field_tree& tree, option_speller spell) {
    if (tree.kind() == field_tree::form::value) {
        const auto convert = [spell]<class Value>(const Value& value) {
            if constexpr (std::same_as<Value, std::monostate>) {
                return json();
            } else if constexpr (std::same_as<Value, std::string>) {
                return json(spelled(value, spell));
            } else {
                return json(value);
            }
        };
        return std::visit(convert, tree.value());
    }
    json all = tree.kind() == field_tree::form::list ? json::array() : json::object();
    for (const field_tree& part : tree.parts()) {
        (all.is_array() ? all.emplace_back() : all[part.key()]) = as_json(part, spell);
    }
    return all;
}

}  // namespace

std::string to_json(const field_tree& fields, option_speller spell) {
    return as_json(fields, spell).dump(2, ' ', true, json::error_handler_t::replace) + '\n';
}

}  // namespace latewood::cli
