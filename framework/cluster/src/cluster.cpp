// Rank 0 invites the others, each offers its workers, and in the end all are dismissed and depart.
#include <eagleopt/cluster/cluster.hpp>

#include "../mpi/transport.h"

#include <eagleopt/cluster/launch.hpp>
#include <eagleopt/cluster/packing.hpp>
#include <eagleopt/registry/plugin.hpp>

#include <dlfcn.h>
#include <fmt/format.h>
#include <unistd.h>

#include <algorithm>
#include <map>

namespace eagleopt::cluster {

template <class Archive> void fields(Archive& archive, problem::SourceFile& file, Packable) {
    archive(file.name, file.digest);
}
template <class Archive> void fields(Archive& archive, Terms& terms, Packable) { archive(terms.settings, terms.files); }

namespace {

// Rank 0 then exits without them, and mpirun ends them.
constexpr double departure_seconds = 10;

const eagleopt_transport& load_transport(const std::filesystem::path& bundle) {
    const std::filesystem::path file = bundle / "eagleopt-mpi.so";
    if (!exists(file)) {
        throw config::InputError("this eagleopt was built without MPI; install Open MPI (Debian: libopenmpi-dev) and "
                                 "configure again, or leave out mpirun and use --jobs");
    }
    // Open MPI's components look for its symbols in the global scope, and it cannot be unloaded.
    void* module = dlopen(file.c_str(), RTLD_NOW | RTLD_GLOBAL);
    const void* transport = module != nullptr ? dlsym(module, "eagleopt_mpi") : nullptr;
    if (transport == nullptr) throw config::InputError(fmt::format("cannot load MPI: {}", dlerror()));
    return *static_cast<const eagleopt_transport*>(transport);
}

std::string with_version(const std::string& settings) { return "eagleopt " EAGLEOPT_VERSION "\n" + settings; }

// Empty if there is none.
std::string disagreement(const Terms& leaders, const Terms& own) {
    const std::string settings = with_version(own.settings);
    if (settings != leaders.settings)
        return fmt::format("its settings differ from rank 0's ({})", problem::difference(leaders.settings, settings));
    std::map<std::pair<std::string_view, std::string_view>, int> surplus;
    for (const problem::SourceFile& file : leaders.files) ++surplus[{file.name, file.digest}];
    for (const problem::SourceFile& file : own.files) --surplus[{file.name, file.digest}];
    for (const auto& [file, count] : surplus) {
        if (count != 0) return fmt::format("{} is not the same as on rank 0", file.first);
    }
    return "";
}

} // namespace

double nap_after(const Stopwatch& quiet) { return std::clamp(quiet.seconds() / 10, 1e-4, 1e-2); }

std::unique_ptr<Cluster> Cluster::join(const std::filesystem::path& bundle, std::string_view purpose) {
    if (!in_job()) return nullptr;
    const eagleopt_transport& transport = load_transport(bundle);
    int rank = 0;
    int ranks = 1;
    transport.join(&rank, &ranks);
    if (transport.agree(std::stoull(problem::digest_of_text(purpose), nullptr, 16)) != 0)
        return std::make_unique<Cluster>(transport, rank, ranks);
    transport.leave();
    return nullptr;
}

Cluster::Cluster(const eagleopt_transport& transport, int rank, int ranks)
    : transport_(transport), rank_(rank), ranks_(ranks), parent_(getppid()) {}

Cluster::~Cluster() {
    if (leads()) {
        for (int rank = 1; rank < ranks_; ++rank) send(rank, Subject::dismissal);
        for (const Stopwatch watch; departed_ < ranks_ - 1 && !orphaned(); next_message(0.1)) {
            if (watch.seconds() > departure_seconds) return;
        }
    } else {
        send(0, Subject::departure);
        while (!dismissed_ && !orphaned()) next_message(0.1);
    }
    if (!orphaned()) transport_.leave();
}

std::size_t Cluster::share_of(std::size_t total) const {
    const auto ranks = static_cast<std::size_t>(ranks_);
    return total / ranks + (static_cast<std::size_t>(rank_) < total % ranks ? 1 : 0);
}

bool Cluster::orphaned() const { return getppid() != parent_; }

bool Cluster::disbanded() const { return departed_ > 0 || dismissed_ || orphaned(); }

std::vector<std::size_t> Cluster::enlist(const Terms& terms) {
    const std::string invitation = pack(Terms{with_version(terms.settings), terms.files});
    for (int rank = 1; rank < ranks_; ++rank) send(rank, Subject::invitation, invitation);
    std::vector<std::size_t> places(static_cast<std::size_t>(ranks_));
    for (int awaited = ranks_ - 1; awaited > 0 && !disbanded();) {
        const auto message = receive(0.1);
        if (!message || message->subject != Subject::offer) continue;
        places[static_cast<std::size_t>(message->rank)] = unpack<std::size_t>(message->body);
        --awaited;
    }
    return places;
}

void Cluster::serve(const std::function<void()>& work) {
    std::optional<Message> invitation;
    while (!invitation && !disbanded()) invitation = receive(0.1);
    if (!invitation || invitation->subject != Subject::invitation) return;
    invitation_ = std::move(invitation->body);
    try {
        work();
    } catch (const config::InputError& error) {
        send(0, Subject::bad_input, error.what());
    } catch (const registry::PluginFailure& error) {
        send(0, Subject::plugin_failure, error.what());
    } catch (const std::exception& error) {
        send(0, Subject::failure, error.what());
    }
}

void Cluster::offer(const Terms& terms, std::size_t places) {
    const std::string difference = disagreement(unpack<Terms>(invitation_), terms);
    if (!difference.empty()) throw config::InputError(difference + "; give every machine the same files");
    send(0, Subject::offer, pack(places));
}

void Cluster::send(int rank, Subject subject, std::string body) {
    quiet_ = {};
    body += static_cast<char>(subject);
    transport_.send(rank, body.data(), static_cast<int>(body.size()));
}

std::optional<Message> Cluster::receive(double seconds) {
    auto message = next_message(seconds);
    if (!message) return message;
    const auto complaint = [&] { return fmt::format("rank {}: {}", message->rank, message->body); };
    if (message->subject == Subject::bad_input) throw config::InputError(complaint());
    if (message->subject == Subject::plugin_failure) throw registry::PluginFailure(complaint());
    if (message->subject == Subject::failure) throw std::runtime_error(complaint());
    return message;
}

std::optional<Message> Cluster::next_message(double seconds) {
    Message message{};
    int size = 0;
    for (const Stopwatch waited; (size = transport_.peek(&message.rank)) < 0;) {
        if (waited.seconds() >= seconds) return std::nullopt;
        usleep(static_cast<useconds_t>(1e6 * nap_after(quiet_)));
    }
    quiet_ = {};
    message.body.resize(static_cast<std::size_t>(size));
    transport_.receive(message.rank, message.body.data(), size);
    message.subject = static_cast<Subject>(message.body.back());
    message.body.pop_back();
    if (message.subject == Subject::departure) ++departed_;
    if (message.subject == Subject::dismissal) dismissed_ = true;
    return message;
}

} // namespace eagleopt::cluster
