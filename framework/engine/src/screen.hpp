// A plugin that stands between a search and the host, and decides which of its points are worth evaluating.
#pragma once

#include <eagleopt/abi.h>
#include <eagleopt/config/manifest.hpp>

namespace eagleopt::engine {

// Null if the algorithm is no screen.
const eo_screen* screen_of(const eo_algorithm& algorithm);

// All but its constructor runs on the search's fiber.
class Screen {
public:
    Screen(const eo_algorithm& algorithm, const config::PluginSpec& plugin);
    Screen(const Screen&) = delete;
    Screen& operator=(const Screen&) = delete;

    // `host` must outlive it.
    eo_status create(const eo_search& host);
    // What the search is given instead of the host.
    const eo_search& front() const { return front_.view; }
    void destroy();

    // Throws registry::PluginFailure if it has failed, which the search only saw as a stop.
    void check() const;

private:
    struct Front {
        eo_search view; // first, so that its address is that of the whole
        Screen* screen;
    };

    eo_status evaluate(double* points, std::size_t count, eo_score* scores, double* constraints);

    const eo_algorithm& algorithm_;
    const config::Manifest& manifest_;
    eo_parameters parameters_;
    void* instance_ = nullptr;
    Front front_{};
    eo_status status_ = EO_OK;
    eo_error error_{};
};

} // namespace eagleopt::engine
