#include "guardian.hpp"

#include <poll.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/wait.h>

#include <algorithm>
#include <csignal>
#include <memory>

namespace eagleopt::simulator {

Guardian::Guardian(std::size_t posts, double seconds_to_stop) : count_(posts) {
    void* memory = mmap(nullptr, count_ * sizeof(Post), PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    if (memory == MAP_FAILED) throw std::system_error(errno, std::generic_category(), "cannot map memory");
    posts_ = static_cast<Post*>(memory);
    std::uninitialized_value_construct_n(posts_, count_);

    // The guardian keeps them all blocked, so a signal that is meant for the host leaves it standing.
    sigset_t all;
    sigset_t before;
    sigfillset(&all);
    pthread_sigmask(SIG_SETMASK, &all, &before);
    pid_ = fork();
    if (pid_ == 0) stand_by(seconds_to_stop);
    const int error = errno;
    pthread_sigmask(SIG_SETMASK, &before, nullptr);
    if (pid_ < 0) {
        munmap(posts_, count_ * sizeof(Post));
        throw std::system_error(error, std::generic_category(), "cannot start a process");
    }
}

Guardian::~Guardian() {
    kill(pid_, SIGKILL);
    while (waitpid(pid_, nullptr, 0) < 0 && errno == EINTR) continue;
    munmap(posts_, count_ * sizeof(Post));
}

// The host may have threads, so only system calls are safe here.
void Guardian::stand_by(double seconds_to_stop) const {
    setsid();
    prctl(PR_SET_NAME, "guardian");
    // It must not hold the host's locks and pipes open.
    dup2(lifeline_.reading.get(), STDIN_FILENO);
#if __GLIBC_PREREQ(2, 34)
    closefrom(STDIN_FILENO + 1);
#else
    constexpr long usual_ceiling = 1 << 20; // Linux's fs.nr_open; a container's limit may be a thousand times that
    const long end = std::min(sysconf(_SC_OPEN_MAX), usual_ceiling);
    for (int number = STDIN_FILENO + 1; number < end; ++number) close(number);
#endif
    char byte = 0;
    while (read(STDIN_FILENO, &byte, 1) < 0 && errno == EINTR) continue;
    // A group that has ended is forgotten, since its number may be used again.
    const auto signal_all = [&](int number) {
        bool any = false;
        for (std::size_t i = 0; i < count_; ++i) {
            if (posts_[i] > 0 && kill(-posts_[i], number) != 0) posts_[i] = 0;
            any = any || posts_[i] > 0;
        }
        return any;
    };
    constexpr int tick_milliseconds = 20;
    for (int waited = 0; waited < 1000 * seconds_to_stop && signal_all(waited == 0 ? SIGTERM : 0);
         waited += tick_milliseconds) {
        poll(nullptr, 0, tick_milliseconds);
    }
    signal_all(SIGKILL);
    _exit(0);
}

} // namespace eagleopt::simulator
