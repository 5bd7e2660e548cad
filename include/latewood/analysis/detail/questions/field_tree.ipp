#pragma once

#include <latewood/analysis/field_tree.hpp>

#include <algorithm>
#include <cstddef>

namespace latewood {

LATEWOOD_PUBLIC const field_tree* field_tree::find(std::string_view path) const {
    const std::size_t dot = path.find('.');
    const std::string_view name = path.substr(0, dot);
    for (std::size_t i = 0; i < parts_.size(); ++i) {
        if (name == (form_ == form::list ? std::to_string(i) : parts_[i].key_)) {
            return dot == std::string_view::npos ? &parts_[i]
                                                 : parts_[i].find(path.substr(dot + 1));
        }
    }
    return nullptr;
}

LATEWOOD_PUBLIC field_tree& field_tree::operator[](std::string_view name) {
    form_ = form::record;
    const auto found = std::ranges::find(parts_, name, &field_tree::key_);
    if (found != parts_.end()) {
        return *found;
    }
    parts_.emplace_back().key_ = name;
    return parts_.back();
}

LATEWOOD_PUBLIC field_tree& field_tree::append() {
    form_ = form::list;
    return parts_.emplace_back();
}

LATEWOOD_PUBLIC void field_tree::set(std::string_view name, field_tree part) {
    part.key_ = name;
    (*this)[name] = std::move(part);
}

LATEWOOD_PUBLIC void field_tree::merge(const field_tree& other) {
    for (const field_tree& part : other.parts_) {
        set(part.key_, part);
    }
}

LATEWOOD_PUBLIC void field_tree::put_lack(std::string_view name, const std::string& reason) {
    set(name, {});
    (*this)["unavailable"].set(name, reason);
}

}  // namespace latewood
