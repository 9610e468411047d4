// How this process was started, as far as that shows without loading MPI.
#pragma once

namespace eagleopt::cluster {

// Whether it is within a job that mpirun started with several ranks.
bool in_job();
// Whether it is one of those ranks, and not just a program that one of them calls.
bool is_rank();
// Whether it is a later rank with the very command line of rank 0, and so would only repeat its complaints.
bool repeats_rank_0();

} // namespace eagleopt::cluster
