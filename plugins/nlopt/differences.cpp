#include "differences.hpp"

#include "displacement.hpp"

namespace eagleopt::local {

double distance(ConstRow a, ConstRow b) {
    double largest = 0;
    for (std::size_t j = 0; j < a.size(); ++j) largest = std::max(largest, std::abs(a[j] - b[j]));
    return largest;
}

double norm(ConstRow vector) {
    double largest = 0, squares = 0;
    for (const double value : vector) largest = std::max(largest, std::abs(value));
    if (largest == 0) return 0;
    for (const double value : vector) squares += (value / largest) * (value / largest);
    return largest * std::sqrt(squares);
}

Differences::Differences(Subproblem& problem, double step, common::Roughness roughness)
    : problem_(problem), size_(problem.dimension()), step_(step), roughness_(std::move(roughness)), probes_(2 * size_),
      gradients_((1 + problem.constraint_count()) * size_), curvatures_(size_) {}

void Differences::switch_to_central(double step) {
    central_ = true;
    asked_at_.clear();
    measured_at_.clear();
    step_ = step;
}

bool Differences::blind() const {
    std::size_t flat_axes = 0;
    for (std::size_t j = 0; j < size_; ++j) {
        bool flat = true;
        for (std::size_t k = 0; k <= problem_.constraint_count(); ++k) flat = flat && gradient(k)[j] == 0;
        flat_axes += flat ? 1 : 0;
    }
    return flat_axes == size_;
}

void Differences::measure(const Sample& centre) {
    if (centre.x == asked_at_) return;
    measure_at(problem_.has_limits() ? foothold(centre) : centre);
    asked_at_ = centre.x;
}

// Whether known limits keep some axis from being probed either way.
bool Differences::cornered(const Sample& centre) const {
    for (std::size_t j = 0; j < size_ && problem_.has_limits(); ++j) {
        const double step = step_along(centre, j);
        if (!has_room(centre, j, step) && !has_room(centre, j, -step)) return true;
    }
    return false;
}

// An evaluated point nearby that is not cornered, if there is one.
Sample Differences::foothold(const Sample& centre) {
    Sample base = problem_.evaluated(centre);
    if (!cornered(base)) return base;
    double longest = 0;
    for (std::size_t j = 0; j < size_; ++j) longest = std::max(longest, step_along(base, j));
    Point inside = problem_.retreat(base.x, 2 * longest);
    if (inside.empty()) return base;
    Sample retreat = problem_.evaluated(problem_.evaluate(std::move(inside)));
    return retreat.has_values() ? retreat : base;
}

void Differences::extrapolate(Sample& sample) const {
    if (sample.stand_in.empty() || !sample.has_values()) return;
    for (std::size_t k = 0; k < sample.values.size(); ++k) {
        if (problem_.is_known(k)) continue;
        for (std::size_t j = 0; j < size_; ++j) sample.values[k] += gradient(k)[j] * (sample.x[j] - sample.stand_in[j]);
    }
}

// Probes that were moved onto a known limit give slopes along other directions than the axes.
void Differences::straighten(const Sample& centre, bool central) {
    const auto taken = std::span(probes_).first(central ? 2 * size_ : size_);
    if (std::ranges::all_of(taken, [](const Sample& sample) { return sample.stand_in.empty(); })) return;
    std::vector<Point> rows(size_, Point(size_));
    for (std::size_t j = 0; j < size_; ++j) {
        const auto add = [&](const Sample& sample, double weight) {
            const Point& place = sample.stand_in.empty() ? sample.x : sample.stand_in;
            for (std::size_t i = 0; i < size_; ++i)
                rows[j][i] += weight * (place[i] - centre.x[i]) / (sample.x[j] - centre.x[j]);
        };
        const Sample& first = probes_[j];
        const Sample& second = probes_[size_ + j];
        if (central && first.has_values() && second.has_values()) {
            // The weights of take_central's parabola.
            const double share = (first.x[j] - centre.x[j]) / (first.x[j] - second.x[j]);
            add(first, 1 - share);
            add(second, share);
        } else if (first.has_values() || (central && second.has_values())) {
            add(first.has_values() ? first : second, 1);
        }
    }
    const Displacement displacement(std::move(rows));
    for (std::size_t k = 0; k < centre.values.size(); ++k) {
        if (!problem_.is_known(k)) displacement.straighten(Row(gradients_).subspan(k * size_, size_));
    }
    // They were not taken along the axes either.
    std::ranges::fill(curvatures_, 0);
}

void Differences::measure_at(const Sample& centre) {
    if (roughness_.stale(centre.values[0])) roughness_.measure_again(site(centre));
    probe(centre, true, central_);
    if (!roughness_.examined()) examine(centre);
    if (!central_) take_forward(centre);
    const bool blocked = std::any_of(probes_.begin(), probes_.begin() + static_cast<std::ptrdiff_t>(size_),
                                     [](const Sample& sample) { return !sample.has_values(); });
    const bool central =
        central_ || (roughness_.found() ? noise_matters(centre) : truncation_matters(centre)) || blocked;
    if (central) {
        if (!central_) probe(centre, false, true);
        take_central(centre);
        if (roughness_.found()) adapt_steps(centre);
    }
    std::replace_if(
        gradients_.begin(), gradients_.end(), [](double slope) { return !std::isfinite(slope); }, 0.0);
    straighten(centre, central);
    measured_at_ = centre.x;
}

Sample Differences::evaluate_ahead(Point x) {
    std::vector<Sample> samples{{std::move(x)}};
    const std::size_t probes = central_ ? 2 * size_ : size_;
    const Sample base{probes < problem_.parallel() ? problem_.retreat(samples[0].x, 0) : Point()};
    for (std::size_t i = 0; i < probes && !base.x.empty() && (i > 0 || !cornered(base)); ++i) {
        samples.push_back(base);
        samples.back().x[i % size_] += offset(base, i % size_, i >= size_);
    }
    problem_.evaluate(samples);
    return std::move(samples[0]);
}

common::Site Differences::site(const Sample& centre) {
    std::vector<std::size_t> axes(size_);
    std::iota(axes.begin(), axes.end(), 0);
    const auto evaluate = [this](std::vector<Point> points) {
        std::vector<Sample> samples;
        samples.reserve(points.size());
        for (Point& x : points) samples.push_back({std::move(x)});
        problem_.evaluate(samples);
        for (std::size_t i = 0; i < points.size(); ++i) {
            points[i] = !samples[i].has_values() ? Point(1 + problem_.constraint_count(), NAN) : samples[i].values;
        }
        return points;
    };
    return {centre.x, centre.values, problem_.bounds(), std::move(axes), evaluate};
}

// Probes again if the first forward probes turn out to have measured noise.
void Differences::examine(const Sample& centre) {
    Point offsets;
    std::vector<Point> rises(centre.values.size());
    for (std::size_t j = 0; j < size_; ++j) {
        if (!probes_[j].has_values()) return;
        offsets.push_back(probes_[j].x[j] - centre.x[j]);
        for (std::size_t k = 0; k < rises.size(); ++k) rises[k].push_back(probes_[j].values[k] - centre.values[k]);
    }
    roughness_.examine(site(centre), offsets, rises);
    if (roughness_.found()) probe(centre, true, central_);
}

void Differences::adapt_steps(const Sample& centre) {
    Point rises(centre.values.size()), bends(rises);
    for (std::size_t j = 0; j < size_; ++j) {
        const Sample& first = probes_[j];
        const Sample& second = probes_[size_ + j];
        if (!first.has_values() || !second.has_values()) continue;
        const bool opposite = (first.x[j] > centre.x[j]) != (second.x[j] > centre.x[j]);
        const Sample& middle = opposite ? centre : first;
        const Sample& end = opposite ? first : centre;
        for (std::size_t k = 0; k < bends.size(); ++k) {
            rises[k] = end.values[k] - middle.values[k];
            bends[k] = end.values[k] - 2 * middle.values[k] + second.values[k];
        }
        roughness_.adapt(j, rises, bends);
    }
}

double Differences::step_along(const Sample& centre, std::size_t axis) const {
    const double wanted =
        std::min(roughness_.found() ? roughness_.step(axis) : step_, problem_.bounds().width(axis) / 4);
    return common::visible_step(wanted, problem_.resolution(axis, centre.x[axis]));
}

bool Differences::has_room(const Sample& centre, std::size_t axis, double step) const {
    const Box bounds = problem_.bounds();
    if (centre.x[axis] + step > bounds.upper[axis] || centre.x[axis] + step < bounds.lower[axis]) return false;
    if (!problem_.has_limits()) return true;
    Point x = centre.x;
    x[axis] += step;
    return problem_.meets_known_inequalities(x);
}

// The first probe goes up if it can. The second goes the other way, or twice as far if a bound or a limit is in the
// way.
double Differences::offset(const Sample& centre, std::size_t axis, bool second) const {
    const double step = step_along(centre, axis);
    const bool room_below = has_room(centre, axis, -step);
    // Where limits block both ways, the probe will be moved, but it must stay within the bounds.
    const bool room_above =
        has_room(centre, axis, step) || (!room_below && centre.x[axis] + step <= problem_.bounds().upper[axis]);
    const double first = room_above ? step : -step;
    return !second ? first : room_above && room_below ? -first : 2 * first;
}

void Differences::probe(const Sample& centre, bool first, bool second) {
    const std::size_t begin = first ? 0 : size_;
    const std::size_t end = second ? 2 * size_ : size_;
    for (std::size_t i = begin; i < end; ++i) {
        probes_[i].x = centre.x;
        probes_[i].x[i % size_] += offset(centre, i % size_, i >= size_);
    }
    problem_.evaluate(std::span(probes_).subspan(begin, end - begin));
}

void Differences::take_forward(const Sample& centre) {
    for (std::size_t j = 0; j < size_; ++j) {
        const double step = probes_[j].x[j] - centre.x[j];
        for (std::size_t k = 0; k < centre.values.size(); ++k) {
            gradients_[k * size_ + j] = (probes_[j].values[k] - centre.values[k]) / step;
        }
        // A curvature taken nearby removes the leading error at no cost.
        if (!curved_at_.empty()) gradients_[j] -= curvatures_[j] * step / 2;
    }
}

// The slope of the parabola through the centre and both probes, or of the line to the one that did not fail.
void Differences::take_central(const Sample& centre) {
    for (std::size_t j = 0; j < size_; ++j) {
        const Sample& first = probes_[j];
        const Sample& second = probes_[size_ + j];
        const double a = first.x[j] - centre.x[j];
        const double b = second.x[j] - centre.x[j];
        curvatures_[j] = 0;
        for (std::size_t k = 0; k < centre.values.size(); ++k) {
            const double slope_a = (first.values[k] - centre.values[k]) / a;
            const double slope_b = (second.values[k] - centre.values[k]) / b;
            double& slope = gradients_[k * size_ + j];
            if (!first.has_values() || !second.has_values()) {
                // Downhill into points that fail is no way to go.
                slope = first.has_values() ? slope_a : second.has_values() ? slope_b : 0;
                if (k == 0 && slope * (!first.has_values() ? a : b) < 0) slope = 0;
                continue;
            }
            const double bend = (slope_a - slope_b) / (a - b);
            slope = slope_a - bend * a;
            if (k == 0 && std::abs(bend) * a * a > 1e-15 * std::abs(centre.values[0]) + 3 * roughness_.noise(0))
                curvatures_[j] = 2 * bend;
        }
    }
    curved_at_ = centre.x;
}

bool Differences::noise_matters(const Sample& centre) {
    Point sizes, rises(size_);
    for (std::size_t k = 0; k < centre.values.size(); ++k) {
        for (std::size_t j = 0; j < size_; ++j) rises[j] = gradient(k)[j] * (probes_[j].x[j] - centre.x[j]);
        sizes.push_back(norm(rises) / std::sqrt(static_cast<double>(size_)));
    }
    return !roughness_.allows_forward(sizes);
}

// A forward difference is off by half its step times the curvature, which the change of the gradient estimates.
bool Differences::truncation_matters(const Sample& centre) {
    const ConstRow slopes = gradient(0);
    if (!measured_at_.empty() && centre.x != measured_at_) {
        const double bend = distance(slopes, last_gradient_) / distance(centre.x, measured_at_);
        steepest_bend_ = std::max(0.9 * steepest_bend_, bend);
    }
    last_gradient_.assign(slopes.begin(), slopes.end());
    const double error = step_ * steepest_bend_ * std::sqrt(static_cast<double>(size_));
    const bool corrected = !curved_at_.empty() && distance(centre.x, curved_at_) < 1e-3;
    return !corrected && norm(slopes) < 300 * error;
}

} // namespace eagleopt::local
