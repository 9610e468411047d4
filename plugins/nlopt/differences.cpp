#include "differences.hpp"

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
    if (centre.x == measured_at_) return;
    if (roughness_.stale(centre.values[0])) roughness_.measure_again(site(centre));
    probe(centre, true, central_);
    if (!roughness_.examined()) examine(centre);
    if (!central_) take_forward(centre);
    const bool blocked = std::any_of(probes_.begin(), probes_.begin() + static_cast<std::ptrdiff_t>(size_),
                                     [](const Sample& sample) { return sample.failed(); });
    if (central_ || (roughness_.found() ? noise_matters(centre) : truncation_matters(centre)) || blocked) {
        if (!central_) probe(centre, false, true);
        take_central(centre);
        if (roughness_.found()) adapt_steps(centre);
    }
    std::replace_if(
        gradients_.begin(), gradients_.end(), [](double slope) { return !std::isfinite(slope); }, 0.0);
    measured_at_ = centre.x;
}

Sample Differences::evaluate_ahead(Point x) {
    std::vector<Sample> samples{{std::move(x)}};
    const std::size_t probes = central_ ? 2 * size_ : size_;
    for (std::size_t i = 0; i < probes && probes < problem_.parallel(); ++i) {
        samples.push_back({samples[0].x});
        samples.back().x[i % size_] += offset(samples[0], i % size_, i >= size_);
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
            points[i] = samples[i].failed() ? Point(1 + problem_.constraint_count(), NAN) : samples[i].values;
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
        if (probes_[j].failed()) return;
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
        if (first.failed() || second.failed()) continue;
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

// The first probe goes up if it can. The second goes the other way, or twice as far if a bound is in the way.
double Differences::offset(const Sample& centre, std::size_t axis, bool second) const {
    const Box bounds = problem_.bounds();
    const double wanted = std::min(roughness_.found() ? roughness_.step(axis) : step_, bounds.width(axis) / 4);
    const double step = common::visible_step(wanted, problem_.resolution(axis, centre.x[axis]));
    const bool room_above = centre.x[axis] + step <= bounds.upper[axis];
    const bool room_below = centre.x[axis] - step >= bounds.lower[axis];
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
            if (first.failed() || second.failed()) {
                // Downhill into points that fail is no way to go.
                slope = !first.failed() ? slope_a : !second.failed() ? slope_b : 0;
                if (k == 0 && slope * (first.failed() ? a : b) < 0) slope = 0;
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
    if (!measured_at_.empty()) {
        const double bend = distance(slopes, last_gradient_) / distance(centre.x, measured_at_);
        steepest_bend_ = std::max(0.9 * steepest_bend_, bend);
    }
    last_gradient_.assign(slopes.begin(), slopes.end());
    const double error = step_ * steepest_bend_ * std::sqrt(static_cast<double>(size_));
    const bool corrected = !curved_at_.empty() && distance(centre.x, curved_at_) < 1e-3;
    return !corrected && norm(slopes) < 300 * error;
}

} // namespace eagleopt::local
