#include "render/sheet.hpp"

#include "render/format.hpp"

#include <algorithm>

namespace latewood::cli {
namespace {

void add_once(std::vector<std::string>& list, std::string text) {
    if (std::find(list.begin(), list.end(), text) == list.end()) {
        list.push_back(std::move(text));
    }
}

}  // namespace

void sheet::row(const std::string& label, const cells& rest) {
    cells& added = grid_.rows.emplace_back(rest);
    added.insert(added.begin(), label);
    filled_ = true;
}

void sheet::note(std::string text) {
    add_once(grid_.notes, std::move(text));
}

void sheet::excuse(const std::string& label, const std::string& reason) {
    const auto same = std::find_if(excuses_.begin(), excuses_.end(),
                                   [&](const auto& excuse) { return excuse.first == reason; });
    if (same == excuses_.end()) {
        excuses_.push_back({reason, {label}});
    } else {
        add_once(same->second, label);
    }
}

void sheet::add_to(document& page) const {
    grid finished = grid_;
    std::string all;
    for (const auto& [reason, labels] : excuses_) {
        std::string named;
        for (const std::string& label : labels) {
            named += (named.empty() ? "" : "; ") + label;
        }
        const std::string opening = "not given (" + named + "): ";
        all += " " + finished.notes.emplace_back(sentence(opening + reason));
    }
    if (filled_) {
        page.add(std::move(finished));
    } else {
        page.add(paragraph{sentence(grid_.caption) + all});
    }
}

}  // namespace latewood::cli
