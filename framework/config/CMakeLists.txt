find_package(yaml-cpp REQUIRED)
if(NOT TARGET yaml-cpp::yaml-cpp)
    add_library(yaml-cpp::yaml-cpp ALIAS yaml-cpp)
endif()

eagleopt_add_part(config PRIVATE eagleopt::formula yaml-cpp::yaml-cpp fmt::fmt)
# Every manifest passes through text.cpp at start-up, and a table may have millions of cells.
if(NOT EAGLEOPT_SANITIZE)
    set_source_files_properties(src/text.cpp src/table.cpp src/table_number.cpp src/table_syntax.cpp
        PROPERTIES COMPILE_OPTIONS $<$<CONFIG:Release>:-O2>)
endif()

# Where GNU libiconv is installed, as in conda, its header hides the C library's. FindIconv misses that.
find_library(EAGLEOPT_LIBICONV iconv)
if(EAGLEOPT_LIBICONV)
    target_link_libraries(eagleopt-config PRIVATE "${EAGLEOPT_LIBICONV}")
endif()
