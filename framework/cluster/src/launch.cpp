#include <eagleopt/cluster/launch.hpp>

#include <unistd.h>

#include <algorithm>
#include <cstdlib>
#include <fstream>
#include <string>
#include <vector>

namespace eagleopt::cluster {
namespace {

std::string_view variable(const char* name) {
    const char* value = std::getenv(name);
    return value != nullptr ? value : "";
}

std::vector<std::string> words_of(pid_t process, const char* file) {
    std::ifstream stream("/proc/" + std::to_string(process) + "/" + file);
    std::vector<std::string> words;
    for (std::string word; std::getline(stream, word, '\0');) words.push_back(word);
    return words;
}

// This holds also behind a wrapper such as `time`.
bool has_arguments_from_mpirun() {
    const std::vector<std::string> words = words_of(getpid(), "cmdline");
    std::string arguments;
    for (std::size_t i = 1; i < words.size(); ++i) arguments += (i > 1 ? " " : "") + words[i];
    return !arguments.empty() && variable("OMPI_ARGV").ends_with(arguments);
}

// The launcher names the job to its children, but is no part of it.
bool is_child_of_launcher() {
    const std::string_view job = variable("PMIX_NAMESPACE");
    const std::vector<std::string> parents = words_of(getppid(), "environ");
    return !job.empty() && !parents.empty() && std::ranges::count(parents, "PMIX_NAMESPACE=" + std::string(job)) == 0;
}

} // namespace

bool in_job() {
    const std::string_view ranks = variable("OMPI_COMM_WORLD_SIZE");
    return !ranks.empty() && ranks != "1";
}

bool is_rank() { return in_job() && (has_arguments_from_mpirun() || is_child_of_launcher()); }

bool repeats_rank_0() {
    return in_job() && variable("OMPI_COMM_WORLD_RANK") != "0" && variable("OMPI_NUM_APP_CTX") == "1" &&
           has_arguments_from_mpirun();
}

} // namespace eagleopt::cluster
