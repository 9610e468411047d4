// What the engine's classes rely on. The sanitized build checks it; others only compile it.
#pragma once

#include <cstdio>
#include <cstdlib>

#ifdef EAGLEOPT_CHECK_INVARIANTS
#define EAGLEOPT_INVARIANT(condition)                                                                                  \
    ((condition) ? void() : (std::fprintf(stderr, "%s:%d: broken: %s\n", __FILE__, __LINE__, #condition), std::abort()))
#else
#define EAGLEOPT_INVARIANT(condition) static_cast<void>(sizeof(static_cast<bool>(condition)))
#endif
