#include "environment.hpp"

#include <unistd.h>

#include <algorithm>
#include <span>
#include <string_view>

namespace eagleopt::simulator {
namespace {

// Each list holds the starts of NAME=VALUE.

// What only a launcher sets: Open MPI's, PMIx, MPICH's and Intel's Hydra, MVAPICH's and Cray's.
constexpr std::string_view of_a_rank[] = {"OMPI_COMM_WORLD_",    "OMPI_WORLD_",
                                          "OMPI_APP_CTX_",       "OMPI_NUM_APP_CTX=",
                                          "OMPI_FIRST_RANKS=",   "OMPI_COMMAND=",
                                          "OMPI_ARGV=",          "OMPI_FILE_LOCATION=",
                                          "OMPI_UNIVERSE_SIZE=", "OMPI_MCA_orte_hnp_uri=",
                                          "OMPI_MCA_ess_base_",  "PRTE_LAUNCHED=",
                                          "PMIX_RANK=",          "PMIX_NAMESPACE=",
                                          "PMIX_SERVER_URI",     "PMI_RANK=",
                                          "PMI_SIZE=",           "PMI_FD=",
                                          "PMI_PORT=",           "PMI_ID=",
                                          "HYDI_CONTROL_FD=",    "MPI_LOCALRANKID=",
                                          "MPI_LOCALNRANKS=",    "MV2_COMM_WORLD_",
                                          "MPIRUN_RANK=",        "PALS_RANKID=",
                                          "PALS_APID="};

// Of a task of srun. The job's own stay, so that the command can start steps in it.
constexpr std::string_view of_a_task[] = {"SLURM_PROCID=", "SLURM_LOCALID=",  "SLURM_NODEID=", "SLURM_GTIDS=",
                                          "SLURM_STEP",    "SLURM_TASK_PID=", "SLURM_PMI",     "SLURM_SRUN_COMM_"};

// What a launcher sets for its ranks, and a user might set elsewhere.
constexpr std::string_view of_a_launch[] = {"OMPI_MCA_ess",
                                            "OMPI_MCA_orte_",
                                            "OMPI_MCA_pmix=",
                                            "OMPI_MCA_initial_wdir=",
                                            "OMPI_MCA_num_procs=",
                                            "OMPI_MCA_mpi_oversubscribe=",
                                            "OMPI_MCA_shmem_RUNTIME_QUERY_hint=",
                                            "PMIX_",
                                            "PMI_",
                                            "PALS_",
                                            "MPIR_CVAR_CH3_INTERFACE_HOSTNAME=",
                                            "SLURM_CPU_BIND"};

// The users' own settings among those.
constexpr std::string_view of_the_user[] = {"OMPI_MCA_orte_tmpdir_base=",
                                            "OMPI_MCA_orte_base_help_aggregate=",
                                            "OMPI_MCA_orte_rsh_agent=",
                                            "OMPI_MCA_orte_keep_fqdn_hostnames=",
                                            "OMPI_MCA_orte_default_hostfile=",
                                            "OMPI_MCA_orte_abort_on_non_zero_status=",
                                            "PMIX_MCA_",
                                            "PMIX_INSTALL_PREFIX="};

bool is_among(std::string_view entry, std::span<const std::string_view> starts) {
    return std::any_of(starts.begin(), starts.end(), [&](std::string_view start) { return entry.starts_with(start); });
}

} // namespace

std::vector<char*> command_environment() {
    std::vector<char*> entries;
    for (char** entry = environ; entry != nullptr && *entry != nullptr; ++entry) entries.push_back(*entry);
    const bool launched = std::erase_if(entries, [](std::string_view entry) { return is_among(entry, of_a_rank); }) > 0;
    std::erase_if(entries, [&](std::string_view entry) {
        return is_among(entry, of_a_task) ||
               (launched && is_among(entry, of_a_launch) && !is_among(entry, of_the_user));
    });
    entries.push_back(nullptr);
    return entries;
}

} // namespace eagleopt::simulator
