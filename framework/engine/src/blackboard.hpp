// Keeps the objects that plugins leave with a run. It must be destroyed before their libraries are unloaded.
#pragma once

#include <eagleopt/blackboard.h>

#include <algorithm>
#include <cstdint>
#include <map>
#include <span>
#include <string>

namespace eagleopt::engine {

class Blackboard {
public:
    Blackboard() = default;
    Blackboard(const Blackboard&) = delete;
    Blackboard& operator=(const Blackboard&) = delete;
    ~Blackboard() { clear(); }

    // No search may be going.
    void clear() {
        for (const auto& [name, notice] : notices_) notice.destroy(notice.object);
        notices_.clear();
    }

    const eo_blackboard* view() const { return &view_; }

    // False if no notice has a point to recommend.
    bool recommend(std::span<double> unit) const {
        return std::ranges::any_of(notices_, [&](const auto& entry) {
            const eo_notice& notice = entry.second;
            return notice.recommend != nullptr && notice.recommend(notice.object, unit.data()) != 0;
        });
    }

private:
    static void* find(const eo_blackboard* view, const char* name) {
        const auto& notices = static_cast<const Blackboard*>(view->host)->notices_;
        const auto found = notices.find(name);
        return found != notices.end() ? found->second.object : nullptr;
    }
    static std::int32_t post(const eo_blackboard* view, const char* name, const eo_notice* notice) {
        return static_cast<Blackboard*>(view->host)->notices_.emplace(name, *notice).second ? 1 : 0;
    }

    std::map<std::string, eo_notice, std::less<>> notices_;
    eo_blackboard view_{sizeof(eo_blackboard), this, find, post};
};

} // namespace eagleopt::engine
