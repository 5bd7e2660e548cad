#pragma once

namespace latewood::detail {

LATEWOOD_CORE void reject(std::string_view name, double value, std::string_view rule) {
    throw invalid_input(std::string(name) + " is " + to_text(value) + ", but must " +
                        std::string(rule));
}

LATEWOOD_CORE void reject_entry(std::string_view name, std::size_t index, double value,
                                std::string_view rule) {
    reject(std::string(name) + "[" + std::to_string(index) + "]", value, rule);
}

LATEWOOD_CORE void require_data(std::string_view name, std::span<const double> values) {
    if (values.empty()) {
        throw invalid_input(std::string(name) + " is empty, but must hold at least one value");
    }
    require_each(name, values, [](double x) { return std::isfinite(x); }, "be finite");
}

}  // namespace latewood::detail
