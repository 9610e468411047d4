set(oldest_sqlite 3.35.0) # for RETURNING
find_package(SQLite3 REQUIRED)
if(SQLite3_VERSION VERSION_LESS oldest_sqlite)
    message(FATAL_ERROR "eagleopt needs SQLite ${oldest_sqlite} or newer, but found SQLite ${SQLite3_VERSION} "
        "in ${SQLite3_INCLUDE_DIRS}. Set SQLite3_ROOT to a newer one.")
endif()

eagleopt_add_part(study
    PUBLIC eagleopt::analysis eagleopt::engine eagleopt::registry
    PRIVATE eagleopt::report eagleopt::simulator Boost::headers SQLite::SQLite3 fmt::fmt ${CMAKE_DL_LIBS})
target_compile_definitions(eagleopt-study PRIVATE EAGLEOPT_VERSION="${PROJECT_VERSION}")

# Only this module links MPI, so that a host which mpirun did not start never loads it.
find_package(MPI QUIET COMPONENTS C)
if(NOT MPI_C_FOUND)
    message(STATUS "MPI was not found (Debian: libopenmpi-dev): studies run on one machine only")
    return()
endif()
add_library(eagleopt-mpi MODULE mpi/transport.c)
set_target_properties(eagleopt-mpi PROPERTIES PREFIX "" LIBRARY_OUTPUT_DIRECTORY "${EAGLEOPT_BUNDLE_DIR}")
target_link_libraries(eagleopt-mpi PRIVATE MPI::MPI_C)
eagleopt_strict_warnings(eagleopt-mpi)
add_dependencies(product eagleopt-mpi)
install(TARGETS eagleopt-mpi LIBRARY DESTINATION lib/eagleopt)
