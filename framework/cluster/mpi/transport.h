// The little of MPI that a cluster needs. It is private to one build of the host. MPI ends the job on any error.
#pragma once

struct eagleopt_transport {
    void (*join)(int* rank, int* ranks);
    // Whether all ranks give the same number. All must call it.
    int (*agree)(unsigned long long number);
    // Copies the bytes and never waits, so two ranks may send to each other at once. Later peeks move them along.
    void (*send)(int rank, const char* bytes, int size);
    // The size of a message that has come, or -1. It never waits.
    int (*peek)(int* rank);
    void (*receive)(int rank, char* bytes, int size);
    void (*leave)(void);
};
