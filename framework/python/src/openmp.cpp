#include "openmp.hpp"

#include <dlfcn.h>
#include <link.h>

#include <fstream>
#include <set>
#include <sstream>
#include <string>
#include <vector>

namespace eagleopt::python {
namespace {

template <class Function> Function* function_of(void* library, const char* name) {
    return reinterpret_cast<Function*>(dlsym(library, name));
}

// Wheels bring copies under names of their own, so a process can have several.
template <class Visit> void for_each_gnu_runtime(const Visit& visit) {
    std::vector<std::string> files;
    dl_iterate_phdr(
        [](dl_phdr_info* library, std::size_t /*size*/, void* found) {
            static_cast<std::vector<std::string>*>(found)->emplace_back(library->dlpi_name);
            return 0;
        },
        &files);
    std::set<void*> seen;
    for (const std::string& file : files) {
        void* library = file.empty() ? nullptr : dlopen(file.c_str(), RTLD_LAZY | RTLD_NOLOAD);
        if (library == nullptr) continue;
        void* runtime = dlsym(library, "GOMP_parallel_start");
        const bool imitation = dlsym(library, "__kmpc_fork_call") != nullptr;
        if (runtime != nullptr && !imitation && seen.insert(runtime).second) visit(library);
        dlclose(library);
    }
}

// Whether this process was forked and has run no program since. If Linux does not say, it may have been.
bool may_be_a_fork() {
    constexpr int fields_before_flags = 6;              // after the program's name; see proc_pid_stat(5)
    constexpr unsigned long forked_without_exec = 0x40; // PF_FORKNOEXEC
    std::string line;
    std::getline(std::ifstream("/proc/self/stat"), line, '\0');
    std::istringstream fields(line.substr(line.rfind(')') + 1));
    std::string skipped;
    for (int k = 0; k < fields_before_flags; ++k) fields >> skipped;
    unsigned long flags = 0;
    return !(fields >> flags) || (flags & forked_without_exec) != 0;
}

} // namespace

bool end_openmp_pools() {
    constexpr int omp_pause_soft = 1;
    // Ending a pool waits for its threads, and one that was itself inherited has none.
    const bool inherited = may_be_a_fork();
    bool ended = true;
    for_each_gnu_runtime([&](void* runtime) {
        const auto pause = function_of<int(int)>(runtime, "omp_pause_resource_all"); // since GCC 9
        if (inherited || pause == nullptr || pause(omp_pause_soft) != 0) ended = false;
    });
    return ended;
}

void run_openmp_serially() {
    for_each_gnu_runtime([](void* runtime) {
        // Libraries share out their work by the first. The second also binds a region that names its own number.
        if (const auto set_threads = function_of<void(int)>(runtime, "omp_set_num_threads")) set_threads(1);
        if (const auto set_levels = function_of<void(int)>(runtime, "omp_set_max_active_levels")) set_levels(0);
    });
}

} // namespace eagleopt::python
