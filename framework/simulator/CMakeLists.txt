# Debian 12's RE2 has no CMake package.
find_package(PkgConfig REQUIRED)
pkg_check_modules(RE2 REQUIRED IMPORTED_TARGET GLOBAL re2)

eagleopt_add_part(simulator
    PUBLIC eagleopt::config
    PRIVATE eagleopt::formula fmt::fmt nlohmann_json::nlohmann_json PkgConfig::RE2 Threads::Threads)
# Every byte of a long log passes through these.
if(NOT EAGLEOPT_SANITIZE)
    set_source_files_properties(src/plain_text.cpp src/columns.cpp PROPERTIES COMPILE_OPTIONS $<$<CONFIG:Release>:-O2>)
endif()

# The vptr check opens a pipe to probe memory, so it reports sound objects as broken once the files have run out,
# which this part must survive.
if(EAGLEOPT_SANITIZE)
    target_compile_options(eagleopt-simulator PRIVATE -fno-sanitize=vptr)
endif()
