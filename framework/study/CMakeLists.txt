set(oldest_sqlite 3.35.0) # for RETURNING
find_package(SQLite3 REQUIRED)
if(SQLite3_VERSION VERSION_LESS oldest_sqlite)
    message(FATAL_ERROR "eagleopt needs SQLite ${oldest_sqlite} or newer, but found SQLite ${SQLite3_VERSION} "
        "in ${SQLite3_INCLUDE_DIRS}. Set SQLite3_ROOT to a newer one.")
endif()
# The name of CMake's own target for it depends on CMake's version.
add_library(eagleopt::sqlite INTERFACE IMPORTED GLOBAL)
target_include_directories(eagleopt::sqlite INTERFACE ${SQLite3_INCLUDE_DIRS})
target_link_libraries(eagleopt::sqlite INTERFACE ${SQLite3_LIBRARIES})

eagleopt_add_part(study
    PUBLIC eagleopt::analysis eagleopt::cluster eagleopt::engine eagleopt::registry
    PRIVATE eagleopt::report eagleopt::simulator Boost::headers eagleopt::sqlite fmt::fmt)
target_compile_definitions(eagleopt-study PRIVATE EAGLEOPT_VERSION="${PROJECT_VERSION}")
