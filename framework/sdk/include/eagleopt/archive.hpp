// What the whole run knows, for algorithms that learn from other searches' points. List the ability `archive` in
// plugin.yaml, so that the host keeps every point of a cheap problem too.
#pragma once

#include <eagleopt/search.hpp>

#include <cstddef>
#include <stdexcept>
#include <vector>

namespace eagleopt {

// A copy of the host's archive, as of the last `refresh`.
class Archive {
public:
    // Throws if the host is too old to have one.
    explicit Archive(const Search& search)
        : host_(static_cast<const eo_archive*>(search.host().extension(&search.host(), EO_ARCHIVE))),
          width_(search.constraint_count()), points_(0, search.dimension()), pending_(0, search.dimension()) {
        if (host_ == nullptr) throw std::runtime_error("it needs the archive, which a newer eagleopt has");
        refresh();
    }

    // Reads what is new, and returns the index of the first new point.
    std::size_t refresh() {
        const std::size_t known = points_.size();
        points_.resize(host_->count(host_));
        constraints_.resize(points_.size() * width_);
        if (points_.size() > known) {
            host_->read(host_, known, points_.size() - known, points_[known].data(), &points_.score(known),
                        constraints_.data() + known * width_);
        }
        pending_.resize(host_->pending(host_, nullptr, 0));
        host_->pending(host_, pending_.values().data(), pending_.size());
        return known;
    }

    // In the order in which their values came, failed ones too. A reused point may lie outside the cube.
    const Population& points() const { return points_; }
    ConstRow constraints(std::size_t point) const { return ConstRow(constraints_).subspan(point * width_, width_); }
    // The points under way, whose scores mean nothing.
    const Population& pending() const { return pending_; }

private:
    const eo_archive* host_;
    std::size_t width_;
    Population points_;
    std::vector<double> constraints_;
    Population pending_;
};

} // namespace eagleopt
