// The processes that mpirun started. Rank 0 leads, and alone writes and prints; the others serve it.
#pragma once

#include <eagleopt/cluster/stopwatch.hpp>
#include <eagleopt/problem/identity.hpp>

#include <functional>

struct eagleopt_transport;

namespace eagleopt::cluster {

enum class Subject : char {
    // Between the ranks' users.
    work_folder,
    job,
    recall,
    result,
    // The cluster's own.
    invitation,
    offer,
    bad_input,
    plugin_failure,
    failure,
    dismissal,
    departure
};

struct Message {
    int rank;
    Subject subject;
    std::string body;
};

// What all ranks must see alike.
struct Terms {
    std::string settings;
    std::vector<problem::SourceFile> files;
};

// MPI's own waiting spins on a core that a worker needs. So ranks nap, the longer the less is happening.
double nap_after(const Stopwatch& quiet);

class Cluster {
public:
    // Null unless this process is in a job of several ranks. Only then is the MPI module loaded from `bundle`; throws
    // config::InputError if that fails. Null too if the ranks name different purposes: each is then on its own.
    static std::unique_ptr<Cluster> join(const std::filesystem::path& bundle, std::string_view purpose = {});

    Cluster(const eagleopt_transport& transport, int rank, int ranks);
    // On rank 0, dismisses the others.
    ~Cluster();
    Cluster(const Cluster&) = delete;
    Cluster& operator=(const Cluster&) = delete;

    bool leads() const { return rank_ == 0; }
    // This rank's part of `total`.
    std::size_t share_of(std::size_t total) const;
    // Whether the work is over, since a rank has been interrupted or dismissed, or mpirun has gone.
    bool disbanded() const;

    // On rank 0: how many jobs each rank takes at once, by rank. It waits for all, so that no job changes a file that
    // another rank is still comparing. Throws config::InputError if a rank has other terms.
    std::vector<std::size_t> enlist(const Terms& terms);

    // On the others: calls `work` once rank 0 enlists them, if it ever does. Rank 0 gets what that throws, so each
    // message appears once.
    void serve(const std::function<void()>& work);
    // The first thing that `work` tells rank 0.
    void offer(const Terms& terms, std::size_t places);

    void send(int rank, Subject subject, std::string body = {});
    // Waits up to `seconds` for one. Throws what another rank's work has thrown.
    std::optional<Message> receive(double seconds = 0);

private:
    std::optional<Message> next_message(double seconds);
    bool orphaned() const;

    const eagleopt_transport& transport_;
    int rank_;
    int ranks_;
    int parent_;
    std::string invitation_;
    Stopwatch quiet_;
    int departed_ = 0;
    bool dismissed_ = false;
};

} // namespace eagleopt::cluster
