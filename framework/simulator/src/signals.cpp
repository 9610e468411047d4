#include <eagleopt/simulator/signals.hpp>

#include <sys/wait.h>

#include <csignal>
#include <mutex>
#include <optional>

namespace eagleopt::simulator {
namespace {

std::mutex keepers_mutex;
int keepers = 0;
std::optional<struct sigaction> set_aside;

} // namespace

ExitStatusKeeper::ExitStatusKeeper() {
    const std::lock_guard lock(keepers_mutex);
    ++keepers;
    struct sigaction action {};
    sigaction(SIGCHLD, nullptr, &action);
    if (action.sa_handler != SIG_IGN && (action.sa_flags & SA_NOCLDWAIT) == 0) return;
    set_aside = action;
    if (action.sa_handler == SIG_IGN) action.sa_handler = SIG_DFL;
    action.sa_flags &= ~SA_NOCLDWAIT;
    sigaction(SIGCHLD, &action, nullptr);
}

ExitStatusKeeper::~ExitStatusKeeper() {
    const std::lock_guard lock(keepers_mutex);
    if (--keepers > 0 || !set_aside) return;
    sigaction(SIGCHLD, &*set_aside, nullptr);
    set_aside.reset();
    // The host counts on having no zombies.
    while (waitpid(-1, nullptr, WNOHANG) > 0) continue;
}

} // namespace eagleopt::simulator
