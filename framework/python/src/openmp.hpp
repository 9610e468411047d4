// GNU OpenMP keeps a pool of threads for each thread that has used it. A forked child has the pool but not its threads,
// and waits for them for ever. The runtimes of LLVM and Intel, and OpenBLAS's own threads, see to a fork themselves.
#pragma once

namespace eagleopt::python {

// Before a fork: ends the calling thread's pools, which each process then starts afresh when it needs them. False if
// one may be left.
bool end_openmp_pools();

// In a child that may have inherited a pool: keeps every parallel region on one thread, which needs none.
void run_openmp_serially();

} // namespace eagleopt::python
