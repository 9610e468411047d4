#include "process.hpp"

#include "environment.hpp"

#include <spawn.h>
#include <sys/syscall.h>
#include <sys/wait.h>

#include <algorithm>
#include <csignal>
#include <fstream>

namespace eagleopt::simulator {
namespace {

using namespace std::chrono_literals;

// To give back a licence or remove files, between SIGTERM and SIGKILL.
constexpr double usual_seconds_to_stop = 0.5;
// For a child that still holds the output open, such as `tee`, to pass it on.
constexpr auto time_to_drain = 250ms;
constexpr int tick_milliseconds = 10;
constexpr std::size_t tail_bytes = 1500;

void close_host_files(posix_spawn_file_actions_t& actions) {
#if __GLIBC_PREREQ(2, 34)
    posix_spawn_file_actions_addclosefrom_np(&actions, STDERR_FILENO + 1);
#else
    for (const auto& file : std::filesystem::directory_iterator("/proc/self/fd")) {
        const int number = std::stoi(file.path().filename());
        if (number > STDERR_FILENO) posix_spawn_file_actions_addclose(&actions, number);
    }
#endif
}

std::string describe_signal(int number) {
    constexpr std::pair<int, const char*> names[] = {
        {SIGABRT, "ABRT"}, {SIGALRM, "ALRM"}, {SIGBUS, "BUS"},   {SIGFPE, "FPE"},   {SIGHUP, "HUP"},
        {SIGILL, "ILL"},   {SIGINT, "INT"},   {SIGKILL, "KILL"}, {SIGPIPE, "PIPE"}, {SIGQUIT, "QUIT"},
        {SIGSEGV, "SEGV"}, {SIGSYS, "SYS"},   {SIGTERM, "TERM"}, {SIGTRAP, "TRAP"}, {SIGUSR1, "USR1"},
        {SIGUSR2, "USR2"}, {SIGXCPU, "XCPU"}, {SIGXFSZ, "XFSZ"}};
    for (const auto& [known, name] : names) {
        if (known == number) return std::string("SIG") + name;
    }
    return "signal " + std::to_string(number);
}

#if !__GLIBC_PREREQ(2, 29)
// What the kernel would say, which a shell in between would hide.
int predict_exec_error(const char* program) {
    if (access(program, X_OK) != 0) return errno;
    std::ifstream file(program, std::ios::binary);
    if (!file) return 0;
    std::string head(256, '\n'); // as much as the kernel reads
    file.read(head.data(), static_cast<std::streamsize>(head.size()));
    if (!head.starts_with("#!")) return head.starts_with("\177ELF") ? 0 : ENOEXEC;
    head.erase(0, head.find_first_not_of(" \t", 2));
    return access(head.substr(0, head.find_first_of(" \t\n")).c_str(), X_OK) == 0 ? 0 : errno;
}
#endif

pid_t spawn(const Launch& launch, int input, int output, int errors) {
    std::vector<char*> words;
    const char* program = launch.program.c_str();
#if !__GLIBC_PREREQ(2, 29)
    // This posix_spawn cannot change the folder, so a shell does, and then becomes the program.
    if (const int error = predict_exec_error(program)) throw std::system_error(error, std::generic_category());
    program = "/bin/sh";
    for (const char* word : {program, "-c", R"(cd -P -- "$0" && exec "$@")", launch.folder.c_str()})
        words.push_back(const_cast<char*>(word));
#endif
    for (const std::string& word : launch.arguments) words.push_back(const_cast<char*>(word.c_str()));
    words.push_back(nullptr);

    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_adddup2(&actions, input, STDIN_FILENO);
    posix_spawn_file_actions_adddup2(&actions, output, STDOUT_FILENO);
    posix_spawn_file_actions_adddup2(&actions, errors, STDERR_FILENO);
    close_host_files(actions);
#if __GLIBC_PREREQ(2, 29)
    posix_spawn_file_actions_addchdir_np(&actions, launch.folder.c_str());
#endif

    // What the host blocks or ignores is not the command's business.
    posix_spawnattr_t attributes;
    posix_spawnattr_init(&attributes);
    sigset_t signals;
    sigemptyset(&signals);
    posix_spawnattr_setsigmask(&attributes, &signals);
    sigfillset(&signals);
    posix_spawnattr_setsigdefault(&attributes, &signals);
    posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETSID | POSIX_SPAWN_SETSIGMASK | POSIX_SPAWN_SETSIGDEF);

    pid_t pid = -1;
    const int error = posix_spawn(&pid, program, &actions, &attributes, words.data(), command_environment().data());
    posix_spawnattr_destroy(&attributes);
    posix_spawn_file_actions_destroy(&actions);
    if (error != 0) throw std::system_error(error, std::generic_category());
    return pid;
}

// Takes as much as the largest pipe holds, and no more, so that a flood cannot hold up the other commands.
void drain(Descriptor& stream, std::string& tail, const std::function<void(std::string_view)>& on_bytes) {
    char buffer[1 << 16];
    for (int round = 0; stream && round < 16; ++round) {
        const ssize_t size = read(stream.get(), buffer, sizeof buffer);
        if (size < 0 && errno == EINTR) continue;
        if (size < 0 && errno == EAGAIN) return;
        if (size <= 0) return stream.reset();
        const std::string_view bytes(buffer, static_cast<std::size_t>(size));
        tail += bytes.substr(bytes.size() - std::min(bytes.size(), tail_bytes));
        if (tail.size() > tail_bytes) tail.replace(0, tail.size() - tail_bytes, "...");
        if (on_bytes) on_bytes(bytes);
    }
}

} // namespace

Process::Process(const Launch& launch, Guardian::Post& post)
    : pid_(spawn(launch, input_.reading.get(), output_.writing.get(), errors_.writing.get())), post_(post),
      time_to_stop_(launch.time_to_stop.value_or(usual_seconds_to_stop)) {
    post_ = pid_;
    output_.writing.reset();
    errors_.writing.reset();
    for (const int end : {input_.writing.get(), output_.reading.get(), errors_.reading.get()})
        fcntl(end, F_SETFL, O_NONBLOCK);
#ifdef SYS_pidfd_open
    // On a kernel without this, the exit is noticed at the next tick.
    exit_event_.reset(static_cast<int>(syscall(SYS_pidfd_open, pid_, 0)));
#endif
}

Process::~Process() {
    if (!exited_) stop();
    while (!over_) {
        std::vector<pollfd> events;
        watch(events);
        wait_briefly(events);
        exchange({});
    }
    if (stopped_ || output_.reading || errors_.reading) {
        family_.signal(pid_, SIGKILL);
    } else {
        kill(-pid_, SIGKILL);
    }
    post_ = 0;
    // Only now may its number go to another process.
    while (waitpid(pid_, nullptr, 0) < 0 && errno == EINTR) continue;
}

void Process::send(const std::string& text, bool last) {
    unsent_ += text;
    last_sent_ = last;
    write_input();
}

void Process::write_input() {
    if (!input_.writing) return;
    if (!unsent_.empty()) {
        const ssize_t size = write(input_.writing.get(), unsent_.data(), unsent_.size());
        if (size > 0) unsent_.erase(0, static_cast<std::size_t>(size));
    }
    if (unsent_.empty() && last_sent_) input_.writing.reset();
}

void Process::watch(std::vector<pollfd>& events) const {
    if (!unsent_.empty()) events.push_back({input_.writing.get(), POLLOUT, 0});
    for (const Descriptor* source : {&output_.reading, &errors_.reading, &exit_event_}) {
        if (*source) events.push_back({source->get(), POLLIN, 0});
    }
}

void Process::exchange(const std::function<void(std::string_view)>& on_output) {
    // These two come first, so that all that was written before them is read below.
    check_exit();
    const bool late = patience_ends_ && Clock::now() >= *patience_ends_;
    write_input();
    drain(output_.reading, output_tail_, on_output);
    drain(errors_.reading, error_tail_, {});
    over_ = late || (exited_ && !output_.reading);
}

void Process::check_exit() {
    if (exited_) return;
    siginfo_t info{};
    const bool lost =
        waitid(P_PID, static_cast<id_t>(pid_), &info, WEXITED | WNOHANG | WNOWAIT) != 0 && errno == ECHILD;
    if (!lost && info.si_pid == 0) return;
    exited_ = true;
    exit_event_.reset();
    if (!patience_ends_) patience_ends_ = Clock::now() + time_to_drain;
    if (lost) failure_ = "exit status taken by the host's SIGCHLD handler";
    if (lost || (info.si_code == CLD_EXITED && info.si_status == 0)) return;
    // A shell passes on the signal that ended its child as 128 more.
    signal_ = info.si_code == CLD_EXITED ? info.si_status - 128 : info.si_status;
    failure_ = info.si_code == CLD_EXITED ? "exit status " + std::to_string(info.si_status)
                                          : "killed by " + describe_signal(info.si_status);
}

bool Process::seems_interrupted() const {
    constexpr int from_outside[] = {SIGTERM, SIGINT, SIGHUP, SIGQUIT, SIGKILL, SIGUSR1, SIGUSR2};
    constexpr std::string_view last_words[] = {"Terminated", "Hangup", "SIGTERM", "SIGINT", "Interrupt", "CANCELLED"};
    const auto said = [&](std::string_view word) { return error_tail_.find(word) != std::string::npos; };
    return std::ranges::count(from_outside, signal_) > 0 || std::ranges::any_of(last_words, said);
}

void Process::stop() {
    if (std::exchange(stopped_, true)) return;
    family_.signal(pid_, SIGTERM);
    patience_ends_ = Clock::now() + std::chrono::duration_cast<Clock::duration>(time_to_stop_);
}

void wait_briefly(std::vector<pollfd>& events) { poll(events.data(), events.size(), tick_milliseconds); }

} // namespace eagleopt::simulator
