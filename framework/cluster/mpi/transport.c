#include "transport.h"

#include <mpi.h>
#include <stdlib.h>
#include <string.h>

// A message on its way.
struct parcel {
    struct parcel* next;
    MPI_Request request;
    char bytes[];
};

static struct parcel* parcels;

static void free_delivered(void) {
    for (struct parcel** link = &parcels; *link != NULL;) {
        struct parcel* parcel = *link;
        int delivered = 0;
        MPI_Test(&parcel->request, &delivered, MPI_STATUS_IGNORE);
        if (delivered) {
            *link = parcel->next;
            free(parcel);
        } else {
            link = &parcel->next;
        }
    }
}

static void join_world(int* rank, int* ranks) {
    int provided = 0;
    MPI_Init_thread(NULL, NULL, MPI_THREAD_FUNNELED, &provided);
    MPI_Comm_rank(MPI_COMM_WORLD, rank);
    MPI_Comm_size(MPI_COMM_WORLD, ranks);
}

static int agree(unsigned long long number) {
    // A bit differs somewhere if it is set both in some number and in some complement.
    unsigned long long seen[2] = {number, ~number};
    MPI_Allreduce(MPI_IN_PLACE, seen, 2, MPI_UNSIGNED_LONG_LONG, MPI_BOR, MPI_COMM_WORLD);
    return (seen[0] & seen[1]) == 0;
}

static void send_bytes(int rank, const char* bytes, int size) {
    struct parcel* parcel = malloc(sizeof(struct parcel) + (size_t)size);
    if (parcel == NULL) abort();
    memcpy(parcel->bytes, bytes, (size_t)size);
    parcel->next = parcels;
    parcels = parcel;
    MPI_Isend(parcel->bytes, size, MPI_BYTE, rank, 0, MPI_COMM_WORLD, &parcel->request);
}

static int peek(int* rank) {
    free_delivered();
    int found = 0;
    MPI_Status status;
    // Open MPI takes in what has arrived only after it has looked, so the first look may miss it.
    for (int look = 0; look < 2 && !found; ++look) MPI_Iprobe(MPI_ANY_SOURCE, 0, MPI_COMM_WORLD, &found, &status);
    if (!found) return -1;
    int size = 0;
    MPI_Get_count(&status, MPI_BYTE, &size);
    *rank = status.MPI_SOURCE;
    return size;
}

static void receive_bytes(int rank, char* bytes, int size) {
    MPI_Recv(bytes, size, MPI_BYTE, rank, 0, MPI_COMM_WORLD, MPI_STATUS_IGNORE);
}

static void leave_world(void) {
    while (parcels != NULL) free_delivered();
    MPI_Finalize();
}

__attribute__((visibility("default")))
const struct eagleopt_transport eagleopt_mpi = {join_world, agree, send_bytes, peek, receive_bytes, leave_world};
