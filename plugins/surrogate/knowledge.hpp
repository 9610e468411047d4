// What all of this library's searches in one run know together. A parallel run has dozens of them, and each would
// otherwise fit the same models again.
#pragma once

#include "descent.hpp"
#include "model.hpp"

namespace eagleopt::surrogate {

class Knowledge {
public:
    // The run's own, which the first caller leaves on the host's blackboard.
    static Knowledge& of(const Search& search);
    explicit Knowledge(const Search& search);

    // Reads what is new in the archive.
    void refresh(const Search& search);

    const Domain& domain() const { return nearby_.model.domain(); }
    const Archive& archive() const { return archive_; }
    Descent& descent() { return descent_; }

    // A model that is up to date and knows the pending points, with the point to improve on.
    struct View {
        const Model& model;
        Point centre;
        double bar; // as Model::promise takes it
    };
    // Of the trust region, or of the whole space. Nothing if too few points have values.
    std::optional<View> view(Reach reach);
    // In its place, the constraints alone, from the point that breaks them least. Nothing unless the last point
    // strayed.
    std::optional<View> way_back();
    // The point that is best by the model of the whole space; empty if there is none.
    Point recommend();

private:
    struct Fit {
        explicit Fit(const Search& search) : model(search) {}

        Model model;
        std::size_t points = 0; // that the archive had
        std::size_t centre = 0;
        std::vector<Point> assumed;
        double bar = HUGE_VAL;
    };

    void refresh();
    void refit(Fit& fit, std::size_t centre, Reach reach);
    void assume_pending(Fit& fit) const;

    Archive archive_;
    Fit nearby_;
    Fit whole_;
    Model constraints_alone_;
    Descent descent_;
    std::size_t observed_ = 0;
    std::optional<std::size_t> favourite_; // under noise: the point that is best by the model
};

} // namespace eagleopt::surrogate
